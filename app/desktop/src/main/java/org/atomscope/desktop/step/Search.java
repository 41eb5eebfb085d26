package org.atomscope.desktop.step;

import java.io.IOException;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/** Walks rows from one record to another, off the UI thread. Each search gives -1 if it finds none. */
final class Search {
    private final Capture capture;
    private final RowIndex rows;
    private final Job job;

    Search(Capture capture, RowIndex rows, Job job) {
        this.capture = capture;
        this.rows = rows;
        this.job = job;
    }

    long event(long from, boolean forward) throws IOException {
        return number(find(from, forward, record -> record.kind() == RecordKind.EVENT));
    }

    /** The first row of the next or the previous cycle that has any. Each instance counts its own cycles. */
    long cycle(long from, boolean forward) throws IOException {
        CaptureRecord start = capture.record(from);
        Stamp here = start == null ? Stamp.NONE : start.stamp();
        CaptureRecord found = find(from, forward, record -> {
            Stamp there = record.stamp();
            return there.cycle() >= 0
                    && there.instance() != 0
                    && (here.instance() == 0 || (there.instance() == here.instance() && there.cycle() != here.cycle()));
        });
        if (found == null || forward) {
            return number(found);
        }
        Stamp target = found.stamp();
        Predicate<CaptureRecord> sameInstance = record -> record.stamp().instance() == target.instance();
        CaptureRecord earlier = find(
                found.number(), false, sameInstance.and(record -> record.stamp().cycle() != target.cycle()));
        return number(find(number(earlier), true, sameInstance));
    }

    private @Nullable CaptureRecord find(long from, boolean forward, Predicate<CaptureRecord> test) throws IOException {
        long first = forward ? rows.rank(from + 1) : rows.rank(from) - 1;
        for (long index = first; index >= 0 && index < rows.size(); index += forward ? 1 : -1) {
            job.checkCancelled();
            CaptureRecord record = capture.record(rows.recordAt(index));
            if (record != null && test.test(record)) {
                return record;
            }
        }
        return null;
    }

    private static long number(@Nullable CaptureRecord record) {
        return record == null ? -1 : record.number();
    }
}
