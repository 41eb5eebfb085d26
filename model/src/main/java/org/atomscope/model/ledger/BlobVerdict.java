package org.atomscope.model.ledger;

import static org.atomscope.model.record.ReferenceEntry.DELIVERED;
import static org.atomscope.model.record.ReferenceEntry.EVENT;
import static org.atomscope.model.record.ReferenceEntry.MOVED;
import static org.atomscope.model.record.ReferenceEntry.NO_TOKEN;
import static org.atomscope.model.record.ReferenceEntry.RELEASED;
import static org.atomscope.model.record.ReferenceEntry.STRAYED;
import static org.atomscope.model.record.ReferenceEntry.TAINTED;
import static org.atomscope.model.record.ReferenceEntry.USED_LATER;

import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.ReferenceEntry.Action;
import org.jspecify.annotations.Nullable;

/**
 * What one fact means for its blob reference or type-0 event. The verdict needs nothing but that fact.
 *
 * @param state afterwards; null if it stays as it was
 * @param rule that is broken, or null
 * @param text for the step
 */
record BlobVerdict(@Nullable ReferenceState state, @Nullable Rule rule, String text) {
    /** For the facts that use or end a reference, and not those that make one. */
    static BlobVerdict of(ReferenceEntry fact, String port) {
        return switch (fact.action()) {
            case READ -> use(fact, null, "read by ref_get", OwnershipRules.USED_AFTER_RELEASE);
            case COPIED_FROM -> use(fact, null, "given to ref_copy", OwnershipRules.USED_AFTER_RELEASE);
            case REFERENCED -> use(fact, null, "given to lv2_event_ref", OwnershipRules.USED_AFTER_RELEASE);
            case RESET -> use(fact, ReferenceState.RELEASED, "released by ref_reset", OwnershipRules.OVER_RELEASED);
            case UNREFERENCED ->
                use(fact, ReferenceState.RELEASED, "released by lv2_event_unref", OwnershipRules.OVER_RELEASED);
            case SENT ->
                use(
                        fact,
                        ReferenceState.PASSED_ON,
                        "passed on in " + output(port),
                        fact.has(EVENT) ? OwnershipRules.OVER_RELEASED : OwnershipRules.USED_AFTER_RELEASE);
            case RUN_RETURNED -> end(fact, "run() returns");
            case OVERWRITTEN -> end(fact, "overwritten");
            case LOST -> end(fact, "its place is reused");
            default -> end(fact, "cleanup() returns");
        };
    }

    static String input(String symbol) {
        return "input \"" + symbol + '"';
    }

    private static String output(String symbol) {
        return "output \"" + symbol + '"';
    }

    private static BlobVerdict use(ReferenceEntry fact, @Nullable ReferenceState next, String text, Rule ifReleased) {
        ReferenceState state = fact.has(RELEASED | NO_TOKEN) ? null : next;
        if (fact.has(STRAYED)) {
            return new BlobVerdict(state, null, text);
        }
        if (fact.has(MOVED)) {
            return new BlobVerdict(state, OwnershipRules.COPIED_BY_HAND, text + ", as a copy made by hand");
        }
        if (fact.has(RELEASED | NO_TOKEN)) {
            return new BlobVerdict(state, ifReleased, text + ", though it was settled before");
        }
        return new BlobVerdict(state, null, text);
    }

    private static BlobVerdict end(ReferenceEntry fact, String when) {
        if (fact.has(DELIVERED) && fact.copies() > 0 && fact.count() == 1) {
            return new BlobVerdict(ReferenceState.HANDED_OVER, null, when + ": its copy has settled it");
        }
        if (fact.has(STRAYED | TAINTED)) {
            return new BlobVerdict(ReferenceState.RELEASED, null, when + ": Atomscope settles it");
        }
        if (fact.copies() == 1 && !fact.has(DELIVERED | EVENT | USED_LATER)) {
            return new BlobVerdict(ReferenceState.HANDED_OVER, OwnershipRules.HANDED_OVER, when + ": handed over");
        }
        if (fact.action() == Action.OVERWRITTEN) {
            return new BlobVerdict(ReferenceState.OVERWRITTEN, OwnershipRules.OVERWRITTEN, "overwritten while live");
        }
        return new BlobVerdict(ReferenceState.LEAKED, OwnershipRules.LEAKED, when + ": never released");
    }

    /** A sentence for the finding. */
    String message(ReferenceEntry fact, String subject, String place) {
        String call = fact.stamp().call().words();
        String where = fact.action() == Action.SENT ? "in " + output(place) : "at " + place;
        if (fact.has(NO_TOKEN)) {
            return "In " + call + ", something that is no reference was passed as one " + where + ".";
        }
        if (OwnershipRules.COPIED_BY_HAND.equals(rule)) {
            return subject + " turned up " + where + ", at an address where the host did not write it.";
        }
        if (OwnershipRules.OVER_RELEASED.equals(rule)) {
            return subject
                    + (fact.action() == Action.SENT
                            ? " was " + where + " with no reference left for it."
                            : " was released again " + where + ", in " + call + ".");
        }
        if (OwnershipRules.USED_AFTER_RELEASE.equals(rule)) {
            return subject + " was used " + where + " after it had been released.";
        }
        if (OwnershipRules.OVERWRITTEN.equals(rule)) {
            return subject + " was overwritten " + where + " while it was live.";
        }
        if (OwnershipRules.HANDED_OVER.equals(rule)) {
            return subject + " was copied once and never reset. A host that counts references would leak it.";
        }
        return subject
                + switch (fact.action()) {
                    case RUN_RETURNED -> " was neither reset nor copied when run() returned.";
                    case LOST -> " was never released, and the plugin no longer has it.";
                    default -> " had not been released when cleanup() returned.";
                };
    }
}
