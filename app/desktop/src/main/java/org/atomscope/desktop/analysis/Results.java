package org.atomscope.desktop.analysis;

import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.check.Checker;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.Statistics;

/** All that one pass over a capture learns. Reach it through {@link Analysis#read}. */
public final class Results implements CaptureListener {
    private final Checker checker;
    private final Statistics statistics = new Statistics();
    private final Density density = Density.growing();
    private final Vocabulary vocabulary = new Vocabulary();
    private final LiveObjects live;
    private final Checkpoints checkpoints;

    Results(Capture capture) {
        checker = new Checker(capture.catalog());
        live = new LiveObjects(capture.catalog());
        checkpoints = new Checkpoints(capture, Checkpoints.BUDGET);
    }

    public Checker checker() {
        return checker;
    }

    public Statistics statistics() {
        return statistics;
    }

    public Density density() {
        return density;
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** How many references were held after a record. */
    public long referencesHeld(long record) {
        return 0;
    }

    Checkpoints checkpoints() {
        return checkpoints;
    }

    @Override
    public void entry(Entry entry, long record) {
        checker.entry(entry, record);
        statistics.entry(entry, record);
        density.entry(entry, record);
        live.entry(entry, record);
    }

    @Override
    public void record(CaptureRecord record) {
        checker.record(record);
        statistics.record(record);
        density.record(record);
        vocabulary.record(record);
        live.record(record);
    }

    @Override
    public void end(boolean complete) {
        checker.end(complete);
    }

    /** Called between chunks. */
    void reached(CaptureCursor cursor) {
        checkpoints.offer(cursor, live);
    }
}
