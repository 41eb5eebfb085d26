package org.atomscope.testkit;

import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Assertions;

/** Waits on a condition, so that no test depends on the machine's speed. */
public final class Await {
    private static final long LIMIT_NANOS = TimeUnit.SECONDS.toNanos(120);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private Await() {}

    /** Fails, with the words in {@code what}, if the condition does not come true. */
    public static void until(String what, Callable<Boolean> condition) {
        long start = System.nanoTime();
        while (!Assertions.assertDoesNotThrow(condition::call)) {
            Assertions.assertTrue(System.nanoTime() - start < LIMIT_NANOS, "waited in vain until " + what);
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
