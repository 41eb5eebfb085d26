package org.atomscope.model.ledger;

import java.util.List;
import org.atomscope.model.finding.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A reference and its history so far. Immutable.
 *
 * @param id from 1 in each capture, in the order of first appearance; the filter {@code ref == 7} means this
 * @param instance the plugin instance that holds it
 * @param site the call site that made it, or the symbol of the port that delivered it
 * @param cause the record of the message that it came with, or in answer to which it was made; -1 for none
 * @param steps in order, at least one; of a very long history, the first and the latest
 */
public record Reference(
        long id, Kind kind, Referent referent, int instance, String site, long cause, List<Step> steps) {
    /** The ways in which a plugin can hold a blob. */
    public enum Kind {
        /** A Reference atom of the draft. */
        BLOB,
        /** An event of type 0. */
        EVENT,
        /** A pointer in a message. */
        HEAP
    }

    public Step first() {
        return steps.get(0);
    }

    public Step last() {
        return steps.get(steps.size() - 1);
    }

    public ReferenceState state() {
        return last().state();
    }

    /** The rule that it broke last, or null. */
    public @Nullable Rule fault() {
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (steps.get(i).fault() != null) {
                return steps.get(i).fault();
            }
        }
        return null;
    }

    /** Its history up to and including a record; null if it was made later. */
    public @Nullable Reference asOf(long record) {
        int known = steps.size();
        while (known > 0 && steps.get(known - 1).record() > record) {
            known--;
        }
        if (known == steps.size()) {
            return this;
        }
        return known == 0 ? null : withSteps(steps.subList(0, known));
    }

    /** Nanoseconds from its first step until it was settled, or else until {@code now}. */
    public long age(long now) {
        long end = now;
        for (int i = steps.size() - 1; i >= 0 && !steps.get(i).state().isUnreleased(); i--) {
            end = steps.get(i).stamp().time();
        }
        return Math.max(0, end - first().stamp().time());
    }

    Reference withSteps(List<Step> others) {
        return new Reference(id, kind, referent, instance, site, cause, List.copyOf(others));
    }
}
