package org.atomscope.capture.replay;

import java.util.Arrays;

/** Which idle cycles are run. Before, between and after the cycles with input lie rests, of which one stretch each is kept. */
final class Rests {
    private final long[] busy;
    private final long[] from;
    private final long[] to;

    private Rests(long[] busy, long[] from, long[] to) {
        this.busy = busy;
        this.from = from;
        this.to = to;
    }

    /** All cycles from {@code start} up to {@code end}. The busy ones are in order. */
    static Rests between(long[] busy, long start, long end) {
        long[] from = new long[busy.length + 1];
        long[] to = new long[busy.length + 1];
        Arrays.setAll(from, rest -> rest == 0 ? start : busy[rest - 1] + 1);
        Arrays.setAll(to, rest -> Math.max(from[rest], rest == busy.length ? end : busy[rest]));
        return new Rests(busy, from, to);
    }

    int count() {
        return from.length;
    }

    long length(int rest) {
        return to[rest] - from[rest];
    }

    boolean runs(long cycle) {
        int found = Arrays.binarySearch(busy, cycle);
        return found >= 0 || (cycle >= from[-found - 1] && cycle < to[-found - 1]);
    }

    /** Keeps only the start of each rest. */
    Rests atMost(long cycles) {
        long[] ends = new long[to.length];
        Arrays.setAll(ends, rest -> Math.min(to[rest], from[rest] + cycles));
        return new Rests(busy, from, ends);
    }

    Rests cut(int rest, long cycles, boolean fromStart) {
        Rests copy = new Rests(busy, from.clone(), to.clone());
        if (fromStart) {
            copy.from[rest] += cycles;
        } else {
            copy.to[rest] -= cycles;
        }
        return copy;
    }
}
