package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.Arrays;

/** Drops ever smaller runs of items for as long as a test holds, until no single item can go. */
final class Reduction {
    /** Tries a subset. */
    interface Trial {
        boolean holds(long[] items) throws IOException;
    }

    private Reduction() {}

    /** The test must hold for all the items. Those that are left keep their order. */
    static long[] reduce(long[] all, Trial trial) throws IOException {
        long[] items = all;
        int length = items.length;
        while (items.length > 0) {
            int before = items.length;
            items = dropRuns(items, length, trial);
            // Dropping one item can make another needless, so the last pass must change nothing.
            if (length == 1 && items.length == before) {
                break;
            }
            length = Math.max((Math.min(length, items.length) + 1) / 2, 1);
        }
        return items;
    }

    /** From the end, since what follows a fault is the likeliest to be needless. */
    private static long[] dropRuns(long[] all, int length, Trial trial) throws IOException {
        long[] items = all;
        for (int end = items.length; end > 0; end -= length) {
            int start = Math.max(end - length, 0);
            long[] rest = Arrays.copyOf(items, items.length - (end - start));
            System.arraycopy(items, end, rest, start, items.length - end);
            if (trial.holds(rest)) {
                items = rest;
            }
        }
        return items;
    }
}
