package org.atomscope.capture.live;

import java.util.HashMap;
import java.util.Map;

/**
 * Tells the time by the frames that have been run, for a host that runs faster or slower than its sample rate. Time
 * stands still between one cycle and the next. An instance's first cycle begins at the time when it is run.
 */
final class AudioClock {
    private final Map<Integer, Position> instances = new HashMap<>();

    private static final class Position {
        private final double nanosPerFrame;
        private long start = -1;
        private long frames;

        Position(double rate) {
            nanosPerFrame = rate >= 1 ? 1e9 / rate : 0;
        }
    }

    void add(int instance, double rate) {
        instances.put(instance, new Position(rate));
    }

    /** Counts so many more cycles of one length, and returns the time at which the last of them began. */
    long run(int instance, long cycles, int frames, long now) {
        Position position = instances.get(instance);
        if (position == null) {
            return now;
        }
        position.start = position.start < 0 ? now : position.start;
        position.frames += cycles * frames;
        return position.start + Math.round((position.frames - frames) * position.nanosPerFrame);
    }
}
