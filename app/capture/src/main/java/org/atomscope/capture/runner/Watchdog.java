package org.atomscope.capture.runner;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Acts once when a wait for the runner lasts too long. */
final class Watchdog implements AutoCloseable {
    private static final long TICK_MILLIS = 100;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "runner watchdog");
        thread.setDaemon(true);
        return thread;
    });

    /** Odd while a wait lasts. Only the waiting thread writes it. */
    private volatile long waits;

    private volatile boolean fired;
    private long seen;
    private long ticks;

    /** A limit of zero means none. Ticks are counted, not time, so that being suspended is no hang. */
    @SuppressWarnings("FutureReturnValueIgnored")
    Watchdog(Duration limit, Runnable action) {
        if (!limit.isZero()) {
            timer.scheduleWithFixedDelay(() -> tick(limit, action), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    void waiting() {
        long next = waits | 1;
        waits = next;
    }

    void idle() {
        long next = (waits | 1) + 1;
        waits = next;
    }

    boolean fired() {
        return fired;
    }

    private void tick(Duration limit, Runnable action) {
        long now = waits;
        ticks = now == seen && now % 2 == 1 ? ticks + 1 : 0;
        seen = now;
        if (!fired && ticks * TICK_MILLIS >= Math.max(limit.toMillis(), 1)) {
            fired = true;
            action.run();
        }
    }

    @Override
    public void close() {
        timer.shutdown();
    }
}
