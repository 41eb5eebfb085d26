package org.atomscope.capture.live;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The recorder's threads and waits. An interrupt cuts no wait short, since a capture must be closed properly. */
final class Daemons {
    private static final long POLL_NANOS = 1_000_000;

    private Daemons() {}

    static Thread thread(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns whether the condition came true in time. */
    static boolean await(BooleanSupplier condition, Duration limit) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            long waited = System.nanoTime() - start;
            if (waited >= limit.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(Math.min(POLL_NANOS + waited / 8, 50 * POLL_NANOS));
        }
        return true;
    }
}
