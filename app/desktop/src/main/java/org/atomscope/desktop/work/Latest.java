package org.atomscope.desktop.work;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers a question that is asked again and again, such as "what is at the cursor?". One request runs at a time, and
 * of those that wait only the newest is kept. Results arrive in order, on the UI thread.
 */
public final class Latest implements AutoCloseable {
    private final Background background;
    private Background.@Nullable Action waiting;
    private boolean running;
    private final AtomicLong epoch = new AtomicLong();
    private volatile boolean closed;

    public Latest(Background background) {
        this.background = background;
    }

    /** The request that is running still delivers, so a view keeps moving however fast it asks. */
    public <T extends @Nullable Object> void request(Callable<T> work, Consumer<T> then) {
        if (closed) {
            return;
        }
        long asked = epoch.get();
        waiting = () -> {
            T result = work.call();
            background.onUi(() -> {
                if (asked == epoch.get()) {
                    then.accept(result);
                }
            });
        };
        if (!running) {
            runNext();
        }
    }

    /** Throws away the results of all earlier requests. */
    public void forget() {
        epoch.incrementAndGet();
        waiting = null;
    }

    /** A test that turns true once the requests made so far are forgotten, for long work to poll. */
    public BooleanSupplier forgotten() {
        long asked = epoch.get();
        return () -> asked != epoch.get();
    }

    @Override
    public void close() {
        closed = true;
        forget();
    }

    private void runNext() {
        Background.Action action = waiting;
        waiting = null;
        running = action != null;
        if (action != null) {
            background.run(() -> {
                try {
                    action.run();
                } catch (IOException e) {
                    // Closing a tab closes its file under the work that still reads it.
                    if (!closed) {
                        throw e;
                    }
                } finally {
                    background.onUi(this::runNext);
                }
            });
        }
    }
}
