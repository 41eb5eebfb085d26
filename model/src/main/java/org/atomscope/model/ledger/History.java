package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One reference as the ledger follows it; {@link Reference} is a snapshot of this. Verdicts need only its fields. The
 * steps are there to be shown, and are kept only by a ledger that keeps histories.
 */
final class History {
    private static final int MAX_STEPS = 32;
    private static final int MAX_CARRIERS = 8;
    private static final long[] NO_CARRIERS = {};

    final long id;
    final Reference.Kind kind;
    final Site site;

    /** What the tap calls it: its token, or its number among the heap references of its process. */
    final long number;

    final long firstRecord;
    final long firstCycle;
    final int firstStack;

    /** The host made it, and delivered it to an input. */
    final boolean delivered;

    /** The blob's number (0 if it is gone), or the block's first address. */
    long target;

    String type = "";
    long size;
    long cause = -1;

    ReferenceState state = ReferenceState.RELEASED;
    long lastRecord;

    /** The stack of the last call that touched it, or 0. */
    int lastStack;

    /** It was made before the part of it that is in memory. */
    boolean resumed;

    boolean atFault;

    /** The worker message in which it was sent and has not been delivered, or null. */
    WorkerQueues.@Nullable Message queuedIn;

    /** The finding in which it counts as lost, while that can be taken back. */
    FindingTotals.@Nullable Total lostIn;

    HistoryArchive.Part archivedIn = HistoryArchive.Part.NONE;

    private List<Step> steps = List.of();
    private long[] carriers = NO_CARRIERS;
    private @Nullable Reference snapshot;

    History(long id, Reference.Kind kind, Site site, long number, Step first) {
        this.id = id;
        this.kind = kind;
        this.site = site;
        this.number = number;
        firstRecord = first.record();
        firstCycle = first.stamp().cycle();
        firstStack = first.stack();
        delivered = first.lane() == Lane.HOST;
    }

    /** Needs one step at least to have been kept. */
    Reference reference() {
        Reference known = snapshot;
        if (known == null || known.cause() != cause || known.referent().size() != size) {
            known = new Reference(id, kind, referent(), site.instance, site.name, cause, List.copyOf(steps));
            snapshot = known;
        }
        return known;
    }

    Referent referent() {
        String blob = target == 0 ? "a destroyed blob" : "blob " + target;
        String name = kind == Reference.Kind.HEAP ? "block 0x" + Long.toHexString(target) : blob;
        return new Referent(site.process, name, type, size);
    }

    /** Of a long history, a step in the middle makes room. */
    void keep(Step step) {
        if (steps.isEmpty()) {
            steps = new ArrayList<>(6);
        } else if (steps.size() == MAX_STEPS) {
            steps.remove(MAX_STEPS / 2);
        }
        steps.add(step.detach());
        snapshot = null;
    }

    /** Notes a message that carried it. Of many, one in the middle makes room. */
    void keepCarrier(long record) {
        if (carriers.length < MAX_CARRIERS) {
            carriers = Arrays.copyOf(carriers, carriers.length + 1);
        } else {
            int middle = MAX_CARRIERS / 2;
            System.arraycopy(carriers, middle + 1, carriers, middle, MAX_CARRIERS - middle - 1);
        }
        carriers[carriers.length - 1] = record;
    }

    /** Whether any of its records may lie in this range, whose end is not part of it. */
    boolean overlaps(long start, long end) {
        boolean carried = carriers.length > 0 && carriers[0] < end && carriers[carriers.length - 1] >= start;
        return carried || (firstRecord < end && lastRecord >= start);
    }

    /** The records of its steps, and of the messages that carried it. */
    void forEachRecord(LongConsumer action) {
        for (long record : carriers) {
            action.accept(record);
        }
        for (Step step : steps) {
            action.accept(step.record());
        }
    }

    /** Removes the faults from its steps, when later facts have shown the verdict to be wrong. */
    void clearFaults() {
        if (!steps.isEmpty()) {
            steps.replaceAll(step -> step.withFault(null));
        }
        atFault = false;
        snapshot = null;
    }

    /** Spares a set of histories the cost of an identity hash. */
    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }
}
