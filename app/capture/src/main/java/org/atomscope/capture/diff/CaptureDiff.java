package org.atomscope.capture.diff;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.diff.DiffOptions;
import org.atomscope.model.diff.Difference;
import org.atomscope.model.diff.Traffic;
import org.atomscope.model.diff.TrafficDiff;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Catalog;

/** Compares the port traffic of two captures. Interrupting the thread ends a comparison. */
public final class CaptureDiff {
    private CaptureDiff() {}

    /** As {@link TrafficDiff#compare}. */
    public static TrafficDiff.Result compare(
            Capture left, Capture right, DiffOptions options, Consumer<Difference> rows) throws IOException {
        try {
            return TrafficDiff.compare(new FileTraffic(left), new FileTraffic(right), options, rows);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Every difference between two capture files, all held in memory. */
    public static List<Difference> differences(Path left, Path right) throws IOException {
        List<Difference> differences = new ArrayList<>();
        try (Capture ours = Capture.open(left);
                Capture theirs = Capture.open(right)) {
            compare(ours, theirs, DiffOptions.EXACT, row -> {
                if (row.kind() != Difference.Kind.SAME) {
                    differences.add(row);
                }
            });
        }
        return differences;
    }

    private record FileTraffic(Capture capture) implements Traffic {
        @Override
        public Catalog catalog() {
            return capture.catalog();
        }

        @Override
        public BooleanSupplier reader(long record, CaptureListener listener) {
            CaptureCursor cursor = capture.cursorAt(record == 0 ? 0 : capture.positionOf(record), listener);
            return () -> {
                try {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new InterruptedIOException("the comparison was cancelled");
                    }
                    return cursor.next();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
        }
    }
}
