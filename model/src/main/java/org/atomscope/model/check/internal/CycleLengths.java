package org.atomscope.model.check.internal;

import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.GapEntry;

/** How many frames each instance's latest cycle has. */
public final class CycleLengths {
    /** The length of a cycle that the capture does not give. */
    public static final long UNKNOWN = Long.MAX_VALUE;

    private final PerPort<long[]> lengths = new PerPort<>(() -> new long[] {UNKNOWN});

    public long of(int instance) {
        return lengths.get(instance, 0)[0];
    }

    void watch(Watch watch) {
        watch.entries(
                CyclesEntry.class,
                (cycles, record) ->
                        lengths.get(cycles.stamp().instance(), 0)[0] = Integer.toUnsignedLong(cycles.frames()));
        watch.entries(GapEntry.class, (gap, record) -> lengths.clear());
    }
}
