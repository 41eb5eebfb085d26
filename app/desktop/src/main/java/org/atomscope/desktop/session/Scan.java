package org.atomscope.desktop.session;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.record.CaptureListener;

/** Reads a whole capture in the background, and goes on reading as it grows, until it is cancelled. */
public final class Scan<T> {
    private static final long REPORT_NANOS = 120_000_000;

    private final Session session;
    private final Supplier<? extends Pass<T>> passes;
    private final Consumer<Report<T>> reports;
    private volatile boolean cancelled;

    /** One reading from the start. */
    public interface Pass<T> extends CaptureListener {
        /** What it has learnt so far, as something that will not change. */
        T snapshot();

        /** Asked at the end of the capture; true starts a new pass. */
        default boolean isStale() {
            return false;
        }

        /** While this is true, the pass rests before the record with this number. */
        default boolean waits(long record) {
            return false;
        }
    }

    /**
     * What a pass knows.
     *
     * @param scanned the number of the first record that it has not read
     * @param caughtUp it has read all that the file holds now
     */
    public record Report<T>(T result, long scanned, boolean caughtUp) {}

    /** Starts it. Reports come on the UI thread; a later pass reports only once it has caught up. */
    public Scan(Session session, Supplier<? extends Pass<T>> passes, Consumer<Report<T>> reports) {
        this.session = session;
        this.passes = passes;
        this.reports = reports;
        session.background().run(this::run);
    }

    public void cancel() {
        cancelled = true;
    }

    private boolean isOver() {
        return cancelled || session.analysis().isClosed();
    }

    private void run() throws IOException, InterruptedException {
        try {
            for (boolean first = true; !isOver(); first = false) {
                read(passes.get(), first);
            }
        } catch (IOException e) {
            if (!isOver()) {
                throw e;
            }
        }
    }

    private void read(Pass<T> pass, boolean reportEarly) throws IOException, InterruptedException {
        CaptureCursor cursor = session.capture().cursor(pass);
        long due = System.nanoTime() + REPORT_NANOS / 4;
        int reported = -1;
        while (!isOver()) {
            boolean more = cursor.next();
            boolean ready = more ? reportEarly && System.nanoTime() >= due : reported != cursor.position();
            if (ready) {
                Report<T> report = new Report<>(pass.snapshot(), cursor.nextRecord(), !more);
                session.background().onUi(() -> {
                    if (!isOver()) {
                        reports.accept(report);
                    }
                });
                due = System.nanoTime() + REPORT_NANOS;
                reported = more ? -1 : cursor.position();
            }
            while (ready
                    && more
                    && pass.waits(cursor.nextRecord())
                    && !cancelled
                    && session.analysis().pause()) {
                // What it has read so far has been reported.
            }
            if (!more && session.analysis().pause() && pass.isStale()) {
                return;
            }
        }
    }
}
