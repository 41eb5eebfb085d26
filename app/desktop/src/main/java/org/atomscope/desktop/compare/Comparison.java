package org.atomscope.desktop.compare;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.atomscope.capture.diff.CaptureDiff;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.diff.DiffOptions;
import org.atomscope.model.diff.Difference;
import org.atomscope.model.diff.TrafficDiff;

/**
 * The rows of a comparison that are kept to be shown: the first differences, and a few equal events round each.
 *
 * @param complete false if there were more differences than are kept
 */
record Comparison(TrafficDiff.Result result, List<Difference> rows, boolean complete) {
    static final int CONTEXT = 2;
    static final int MAX_DIFFERENCES = 5000;
    private static final long MAX_BYTES = 32 << 20;

    /** The checkpoint is run for each event, and may throw to end the work. */
    static Comparison of(Capture left, Capture right, DiffOptions options, Runnable checkpoint) throws IOException {
        Keeper keeper = new Keeper();
        TrafficDiff.Result result = CaptureDiff.compare(left, right, options, row -> {
            checkpoint.run();
            keeper.offer(row);
        });
        return new Comparison(result, keeper.rows, keeper.differences == result.differences());
    }

    List<Difference> differences() {
        return rows.stream().filter(row -> row.kind() != Difference.Kind.SAME).toList();
    }

    private static final class Keeper {
        final List<Difference> rows = new ArrayList<>();
        final Deque<Difference> before = new ArrayDeque<>();
        int differences;
        int toFollow;
        long bytes;

        void offer(Difference row) {
            if (differences == MAX_DIFFERENCES || bytes > MAX_BYTES) {
                return;
            }
            if (row.kind() != Difference.Kind.SAME) {
                before.forEach(this::keep);
                before.clear();
                keep(row);
                differences++;
                toFollow = CONTEXT;
            } else if (toFollow > 0) {
                keep(row);
                toFollow--;
            } else {
                before.add(row);
                if (before.size() > CONTEXT) {
                    before.remove();
                }
            }
        }

        void keep(Difference row) {
            rows.add(row);
            bytes += 2L * row.either().atom().range().length();
        }
    }
}
