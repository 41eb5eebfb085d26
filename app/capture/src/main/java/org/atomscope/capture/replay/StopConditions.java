package org.atomscope.capture.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.capture.runner.Runner;
import org.atomscope.model.check.Checker;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.jspecify.annotations.Nullable;

/** Follows the capture of a replay as it grows, and fires on a record that matches or a new finding. */
final class StopConditions implements Runner.Trigger {
    private final Path path;
    private final @Nullable Filter filter;
    private final @Nullable Predicate<Finding> wanted;
    private @Nullable Follower follower;
    private boolean matched;
    private long occurrences;

    private record Follower(Capture capture, Checker checker, CaptureCursor cursor) {}

    StopConditions(Path path, @Nullable Filter filter, @Nullable Predicate<Finding> wanted) {
        this.path = path;
        this.filter = filter;
        this.wanted = wanted;
    }

    @Override
    public boolean fired() throws IOException {
        if (follower == null) {
            follower = follow(Capture.open(path));
        }
        matched = false;
        follower.capture().refresh();
        while (follower.cursor().next()) {
            // The listener does the work.
        }
        long before = occurrences;
        if (wanted != null) {
            occurrences = follower.checker().findings().list().stream()
                    .filter(wanted)
                    .mapToLong(Finding::count)
                    .sum();
        }
        return matched || occurrences > before;
    }

    private Follower follow(Capture capture) {
        Checker checker = new Checker(capture.catalog());
        Filter.Facts facts = Filter.Facts.of(checker.findings()::at, checker.ledger()::idsAt);
        CaptureCursor cursor = capture.cursor(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                checker.entry(entry, record);
            }

            @Override
            public void record(CaptureRecord record) {
                if (checker.wantsRecords()) {
                    checker.record(record);
                }
                matched |= filter != null && filter.test(record, facts);
            }
        });
        return new Follower(capture, checker, cursor);
    }

    @Override
    public void close() throws IOException {
        if (follower != null) {
            follower.capture().close();
        }
    }
}
