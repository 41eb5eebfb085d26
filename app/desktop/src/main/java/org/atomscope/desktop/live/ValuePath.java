package org.atomscope.desktop.live;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atomscope.desktop.atom.TreeLine;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.jspecify.annotations.Nullable;

/**
 * Names a value of an instance, or a part of one, at any record.
 *
 * @param steps the keys of the lines that lead from the value to the part
 */
public record ValuePath(int instance, LiveValue.Group group, String key, List<String> steps) {
    ValuePath child(String step) {
        return new ValuePath(
                instance,
                group,
                key,
                Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    /** The whole value of which this is a part; null if nothing has set it. */
    @Nullable
    LiveValue in(LiveObjects objects) {
        return objects.value(instance, group, key);
    }

    /** Null if the value has no such part. */
    @Nullable
    TreeLine part(LiveValue value) {
        Atom atom = value.atom();
        Optional<TreeLine> line = Optional.ofNullable(atom).map(root -> TreeLine.of(AtomNode.root(root)));
        for (String step : steps) {
            line = line.flatMap(parent -> parent.children().stream()
                    .filter(child -> child.key().equals(step))
                    .findFirst());
        }
        return line.orElse(null);
    }
}
