package org.atomscope.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.work.Background;

/** Stands in for the UI thread, so that view models can be tested with no window. */
public final class UiQueue implements AutoCloseable {
    private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
    private final List<String> errors = new ArrayList<>();
    private final Background background = new Background(queue::add, errors::add);
    private final List<Session> sessions = new ArrayList<>();

    public Background background() {
        return background;
    }

    /** What the user would have been told. */
    public List<String> errors() {
        return errors;
    }

    /** Opens a capture, and waits until it is analysed. */
    public Session open(Path file) throws IOException {
        Session session = start(file, null);
        await(() -> session.analysis().progress().get().finished());
        return session;
    }

    public Session start(Path file, Producer producer) throws IOException {
        Session session = new Session(Capture.open(file), file, "test", producer, background);
        sessions.add(session);
        return session;
    }

    /** Does the UI thread's work until a condition holds. */
    public void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("atomscope.patience", 90));
        while (!condition.getAsBoolean()) {
            assertThat(deadline - System.nanoTime())
                    .as("time left to wait; errors: %s", errors)
                    .isPositive();
            try {
                Objects.requireNonNullElse(queue.poll(10, TimeUnit.MILLISECONDS), () -> {})
                        .run();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }

    @Override
    public void close() {
        sessions.forEach(Session::close);
        background.close();
    }
}
