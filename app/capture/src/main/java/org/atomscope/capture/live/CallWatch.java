package org.atomscope.capture.live;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.live.SharedMemory.ActiveCall;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Stamp;

/** Times the calls that a process is in, to tell which one hangs. Time in which either side was stopped does not count. */
final class CallWatch {
    private static final long MAX_STEP_NANOS = 300_000_000;
    private static final int PATIENCE_OFF_AUDIO_THREAD = 6;
    private static final Call[] CALLS = Call.values();

    /** A call, and for how long it has been seen. */
    static final class Watched {
        private final ActiveCall active;
        private long nanos;
        private boolean reported;

        private Watched(ActiveCall active) {
            this.active = active;
        }

        Call call() {
            int call = (int) active.state() & 0xFF;
            return call < CALLS.length ? CALLS[call] : Call.NONE;
        }

        int instance() {
            return active.instance();
        }

        /** Marks it as reported. */
        Stamp report(long time) {
            reported = true;
            return new Stamp(call(), 0, active.instance(), active.thread(), time, active.cycle());
        }
    }

    private Map<Integer, Watched> calls = Map.of();
    private long lastLook = System.nanoTime();

    void look(List<ActiveCall> active, long pid) {
        long step = Math.min(System.nanoTime() - lastLook, MAX_STEP_NANOS);
        lastLook = System.nanoTime();
        Map<Integer, Watched> now = new HashMap<>();
        for (ActiveCall call : active) {
            Watched before = calls.get(call.slot());
            if (before != null && before.active.state() == call.state()) {
                before.nanos += Proc.isStopped(pid) ? 0 : step;
                now.put(call.slot(), before);
            } else {
                now.put(call.slot(), new Watched(call));
            }
        }
        calls = now;
    }

    /** The calls not yet reported that have lasted too long. A UI may wait for its user for ever. */
    List<Watched> overdue(Duration audioLimit) {
        return longestFirst().stream()
                .filter(watched -> !watched.call().isUi())
                .filter(watched -> watched.nanos
                        >= audioLimit.toNanos() * (watched.call().isAudio() ? 1 : PATIENCE_OFF_AUDIO_THREAD))
                .toList();
    }

    /** The calls not yet reported. */
    List<Watched> longestFirst() {
        return calls.values().stream()
                .filter(watched -> !watched.reported)
                .sorted(Comparator.comparingLong(watched -> -watched.nanos))
                .toList();
    }

    boolean anyReported() {
        return calls.values().stream().anyMatch(watched -> watched.reported);
    }
}
