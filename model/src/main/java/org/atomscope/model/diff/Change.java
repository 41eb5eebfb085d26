package org.atomscope.model.diff;

import java.util.List;
import java.util.Objects;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/**
 * One value that differs between two atoms. A side that lacks it is null.
 *
 * @param path the names of the properties, elements and fields that lead to it; empty for the atom's own value
 */
public record Change(
        List<String> path, @Nullable String left, @Nullable String right) {
    /** One line that is safe to print, such as "patch:value: 0.5 → 0.25". */
    @Override
    public String toString() {
        return Text.printable((path.isEmpty() ? "value" : String.join(" / ", path)) + ": "
                + Objects.requireNonNullElse(left, "(absent)") + " → " + Objects.requireNonNullElse(right, "(absent)"));
    }
}
