package org.atomscope.desktop.work;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.atomscope.capture.Failures;
import org.atomscope.model.Text;

/**
 * Runs work on other threads, and hands results to the UI thread. A failure becomes a sentence for the user. Call it on
 * the UI thread.
 */
public final class Background implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "atomscope-background");
        thread.setDaemon(true);
        return thread;
    });
    private final ObservableList<Job> jobs = FXCollections.observableArrayList();
    private final Executor ui;
    private final Consumer<String> errors;

    /** Work that the user waits for. */
    public interface Work<T> {
        T run(Job job) throws Exception;
    }

    /** Work with no result. */
    public interface Action {
        void run() throws Exception;
    }

    public Background(Executor ui, Consumer<String> errors) {
        this.ui = ui;
        this.errors = errors;
    }

    /** The jobs that are running. */
    public ObservableList<Job> jobs() {
        return jobs;
    }

    /**
     * Starts work that the status bar shows, with its progress and a button to cancel it.
     *
     * @param then gets the result on the UI thread, unless the work threw. Work that returns after it was cancelled
     *     still delivers; see {@link Job#checkCancelled()}
     */
    public <T> Job start(String title, Work<T> work, Consumer<T> then) {
        Job job = new Job(title, ui);
        jobs.add(job);
        run(() -> {
            try {
                T result = work.run(job);
                ui.execute(() -> then.accept(result));
            } finally {
                ui.execute(() -> jobs.remove(job));
            }
        });
        return job;
    }

    /** Starts work that is not shown. May be called on any thread. */
    public void run(Action action) {
        if (threads.isShutdown()) {
            return;
        }
        threads.execute(() -> {
            try {
                action.run();
            } catch (CancellationException e) {
                // Whoever cancelled it knows.
            } catch (Exception | OutOfMemoryError | StackOverflowError e) {
                ui.execute(() -> errors.accept(sentence(e)));
            }
        });
    }

    /** May be called on any thread. */
    public void onUi(Runnable action) {
        ui.execute(action);
    }

    /** Cancels all jobs, and gives them a moment to clean up. */
    @Override
    public void close() {
        List.copyOf(jobs).forEach(Job::cancel);
        threads.shutdown();
    }

    /** Waits, after {@link #close()}, until all work has ended. */
    public boolean awaitEnd(Duration limit) throws InterruptedException {
        return threads.awaitTermination(limit.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** What to tell the user of a failure. */
    public static String sentence(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "Atomscope ran out of memory. Close some tabs, or give it more with JAVA_TOOL_OPTIONS=-Xmx2g.";
        }
        if (Failures.isBadInput(failure)) {
            return Failures.sentence(failure);
        }
        Path trace = FaultLog.add(failure);
        return Text.printable("Atomscope met a fault of its own: " + failure + "."
                + (trace == null ? "" : " The whole trace is in " + trace + "."));
    }
}
