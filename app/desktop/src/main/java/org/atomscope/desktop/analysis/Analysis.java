package org.atomscope.desktop.analysis;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.desktop.work.Background;
import org.atomscope.model.InputException;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.state.LiveObjects;
import org.jspecify.annotations.Nullable;

/** Watches a capture grow, and reads all of it on a thread of its own. The properties are for the UI thread. */
public final class Analysis implements AutoCloseable {
    private static final long POLL_MILLIS = 100;
    private static final long REPORT_NANOS = 200_000_000;

    /** A file with no end that has not grown for this long counts as cut short. A recorder writes far more often. */
    private static final long SILENCE_NANOS = 1_000_000_000;

    private final Capture capture;
    private final Background background;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final ReadOnlyObjectWrapper<Extent> extent;
    private final ReadOnlyObjectWrapper<Progress> progress = new ReadOnlyObjectWrapper<>(Progress.NONE);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicLong revision = new AtomicLong();
    private volatile Results results;
    private volatile Writing writing;
    private volatile long analysed;
    private boolean judgedComplete;

    /** The records that the file holds: from {@code first} up to, and not including, {@code end}. */
    public record Extent(long first, long end) {}

    private enum Writing {
        BY_US,
        BY_US_ENDED,
        MAYBE_BY_OTHERS,
        SILENT,
        OVER
    }

    /** Takes over the capture. If it is {@code live}, it is not judged to have ended until {@link #writingEnded()}. */
    public Analysis(Capture capture, Background background, boolean live) {
        this.capture = capture;
        this.background = background;
        this.results = new Results(capture);
        this.writing = capture.complete() ? Writing.OVER : live ? Writing.BY_US : Writing.MAYBE_BY_OTHERS;
        this.extent = new ReadOnlyObjectWrapper<>(measure());
        background.run(this::watch);
        background.run(this::analyse);
    }

    public ReadOnlyObjectProperty<Extent> extent() {
        return extent.getReadOnlyProperty();
    }

    /** Changes a few times a second while there is news. */
    public ReadOnlyObjectProperty<Progress> progress() {
        return progress.getReadOnlyProperty();
    }

    /** Looks at the results while the analysis waits. Not for the UI thread; return nothing that it goes on changing. */
    public <T> T read(Function<Results, T> question) {
        lock.lock();
        try {
            return question.apply(results);
        } finally {
            lock.unlock();
        }
    }

    /** Safe across threads. */
    public Findings findings() {
        return results.checker().findings();
    }

    /** Where a record lies on the timeline, in nanoseconds. Safe across threads. */
    public long timeOf(CaptureRecord record) {
        return results.density().timeOf(record);
    }

    /** Safe across threads. */
    public Ledger ledger() {
        return results.checker().ledger();
    }

    /** The state after a record; null if the analysis has not come that far. Not for the UI thread. */
    public @Nullable LiveObjects liveObjects(long record) throws IOException {
        return results.checkpoints().at(record);
    }

    /** May be called on any thread. */
    public void writingEnded() {
        if (writing == Writing.BY_US) {
            writing = Writing.BY_US_ENDED;
        }
    }

    /** Waits a moment for the file to grow; false once this is closed. Not for the UI thread. */
    public boolean pause() throws InterruptedException {
        return !closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Whether the capture has all the records that it is expected to get. Safe across threads. */
    public boolean hasEnded() {
        Writing now = writing;
        return now == Writing.OVER || now == Writing.SILENT;
    }

    /** How many records have yet to be analysed. Safe across threads. */
    public long backlog() {
        return capture.endRecord() - analysed;
    }

    /** Grows whenever there is new progress. Safe across threads. */
    public long revision() {
        return revision.get();
    }

    /** Safe across threads. */
    public boolean isClosed() {
        return closed.getCount() == 0;
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private Extent measure() {
        return new Extent(capture.firstRecord(), capture.endRecord());
    }

    private void watch() throws IOException, InterruptedException {
        try (capture) {
            try {
                follow();
            } catch (IOException | InputException e) {
                background.run(() -> {
                    throw e;
                });
            }
            writing = Writing.OVER;
            closed.await();
        }
    }

    private void follow() throws IOException, InterruptedException {
        long grown = System.nanoTime();
        while (writing != Writing.OVER && pause()) {
            Writing before = writing;
            if (capture.refresh()) {
                grown = System.nanoTime();
                Extent now = measure();
                background.onUi(() -> {
                    if (!now.equals(extent.get())) {
                        extent.set(now);
                    }
                });
            }
            if (capture.complete() || before == Writing.BY_US_ENDED) {
                return;
            } else if (before != Writing.BY_US) {
                writing = System.nanoTime() - grown > SILENCE_NANOS ? Writing.SILENT : Writing.MAYBE_BY_OTHERS;
            }
        }
    }

    private void analyse() throws IOException, InterruptedException {
        try {
            while (readAll()) {
                // The file that seemed cut short has grown, so the verdicts on its end are void.
                results = new Results(capture);
            }
        } catch (IOException e) {
            if (!isClosed()) {
                throw e;
            }
        }
    }

    /** Returns whether it must all be read again. */
    private boolean readAll() throws IOException, InterruptedException {
        CaptureCursor cursor = capture.cursor(results);
        long reported = System.nanoTime() - REPORT_NANOS;
        int reportedPosition = -1;
        while (!isClosed()) {
            boolean ended = hasEnded();
            boolean more = readChunk(cursor);
            if (!more && ended) {
                break;
            }
            if (cursor.position() != reportedPosition && System.nanoTime() - reported >= REPORT_NANOS) {
                report(cursor, false);
                reported = System.nanoTime();
                reportedPosition = cursor.position();
            }
            if (!more) {
                pause();
            }
        }
        if (!isClosed()) {
            report(cursor, true);
        }
        while (writing == Writing.SILENT && pause()) {
            // Only growth is of interest.
        }
        return !isClosed() && (writing != Writing.OVER || progressIsStale(cursor));
    }

    private boolean progressIsStale(CaptureCursor cursor) {
        return cursor.nextRecord() < capture.endRecord() || capture.complete() != judgedComplete;
    }

    private boolean readChunk(CaptureCursor cursor) throws IOException {
        lock.lock();
        try {
            boolean more = cursor.next();
            results.reached(cursor, !more);
            analysed = cursor.nextRecord();
            return more;
        } finally {
            lock.unlock();
        }
    }

    private void report(CaptureCursor cursor, boolean finished) {
        judgedComplete = capture.complete();
        Progress now = read(all -> {
            all.reached(cursor, true);
            if (finished) {
                all.end(judgedComplete);
            }
            return new Progress(
                    cursor.nextRecord(),
                    finished,
                    finished && !judgedComplete,
                    all.statistics().totals(),
                    all.referencesHeld(cursor.nextRecord()),
                    findings().list(),
                    capture.problems());
        });
        revision.incrementAndGet();
        background.onUi(() -> progress.set(now));
    }
}
