package org.atomscope.desktop.work;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** Long work, as the user sees it. The worker may call all but the properties. */
public final class Job {
    /** The UI thread is not woken for less. */
    private static final double LEAST_STEP = 0.005;

    private record Progress(double fraction, String message) {}

    private final Executor ui;
    private final ReadOnlyStringWrapper message = new ReadOnlyStringWrapper();
    private final ReadOnlyDoubleWrapper fraction = new ReadOnlyDoubleWrapper(-1);
    private final AtomicReference<@Nullable Progress> pending = new AtomicReference<>();
    private final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
    private final String title;
    private volatile double told = -1;

    Job(String title, Executor ui) {
        this.title = title;
        this.ui = ui;
        message.set(title);
    }

    /** From 0 to 1, or -1 if that is not known. Cheap enough to call often. */
    public void progress(double done) {
        if (Math.abs(done - told) >= LEAST_STEP) {
            told = done;
            progress(done, title);
        }
    }

    public void progress(double done, String text) {
        if (pending.getAndSet(new Progress(done, text)) == null) {
            ui.execute(() -> {
                Progress latest = Objects.requireNonNull(pending.getAndSet(null));
                fraction.set(latest.fraction());
                message.set(latest.message());
            });
        }
    }

    public void cancel() {
        cancelled.complete(true);
    }

    public boolean isCancelled() {
        return cancelled.isDone();
    }

    /** Ends the work quietly if it was cancelled. */
    public void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }

    /** The action must be quick: it runs on the thread that cancels, or at once if that has happened. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void onCancel(Runnable action) {
        cancelled.thenRun(action);
    }

    public ReadOnlyStringProperty message() {
        return message.getReadOnlyProperty();
    }

    public ReadOnlyDoubleProperty fraction() {
        return fraction.getReadOnlyProperty();
    }
}
