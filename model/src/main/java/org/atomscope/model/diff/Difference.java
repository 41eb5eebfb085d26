package org.atomscope.model.diff;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row of a comparison: an event and its counterpart.
 *
 * @param left null for an added event
 * @param right null for a missing one
 * @param changes what differs, if both are there
 */
public record Difference(
        Kind kind, @Nullable PortEvent left, @Nullable PortEvent right, List<Change> changes) {
    /** How the right side stands to the left. */
    public enum Kind {
        SAME,
        CHANGED,
        /** The same atom at another time. */
        MOVED,
        MISSING,
        ADDED;

        /** The name in JSON and in text. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The left event, or the right one if there is no left. */
    public PortEvent either() {
        return Objects.requireNonNull(left != null ? left : right);
    }
}
