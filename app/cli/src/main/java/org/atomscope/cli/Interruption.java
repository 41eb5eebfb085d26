package org.atomscope.cli;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Lets work end in good order when Ctrl-C or another signal ends the program. */
final class Interruption {
    /** Work that leaves a file to be completed. */
    interface Work<T> {
        T run() throws IOException;
    }

    private static final long PATIENCE_SECONDS = 15;

    private Interruption() {}

    /** If the program is told to end meanwhile, it calls {@code stop} and gives the work some time to return. */
    static <T> T during(Runnable stop, Work<T> work) throws IOException {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            stop.run();
            done.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return work.run();
        } finally {
            done.complete(true);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException ending) {
                // The hook is running, and returns now.
            }
        }
    }
}
