package org.atomscope.model.check.internal;

import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.GapEntry;

/** How many frames each instance's latest cycle has, and how many it has processed. */
public final class CycleLengths {
    /** The length of a cycle that the capture does not give. */
    public static final long UNKNOWN = Long.MAX_VALUE;

    /** The latest run of cycles of one length. */
    private static final class Cycles {
        private long length = UNKNOWN;
        private long first;
        private long last = -1;
        private long framesBefore;

        long framesThrough(long cycle) {
            return length == UNKNOWN ? framesBefore : framesBefore + (cycle + 1 - first) * length;
        }
    }

    private final PerPort<Cycles> instances = new PerPort<>(Cycles::new);

    public long of(int instance) {
        return instances.get(instance, 0).length;
    }

    /** The number of an instance's latest cycle, or -1. */
    public long last(int instance) {
        return instances.get(instance, 0).last;
    }

    /** How many frames an instance has processed by the end of a recent cycle. It starts anew after a gap. */
    public long framesThrough(int instance, long cycle) {
        return instances.get(instance, 0).framesThrough(cycle);
    }

    void watch(Watch watch) {
        watch.entries(CyclesEntry.class, (entry, record) -> {
            Cycles cycles = instances.get(entry.stamp().instance(), 0);
            cycles.framesBefore = cycles.framesThrough(entry.stamp().cycle() - 1);
            cycles.first = entry.stamp().cycle();
            cycles.last = cycles.first + entry.count() - 1;
            cycles.length = Integer.toUnsignedLong(entry.frames());
        });
        watch.entries(GapEntry.class, (gap, record) -> instances.clear());
    }
}
