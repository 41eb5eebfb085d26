package org.atomscope.desktop.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.check.Checker;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.Statistics;

/** All that one pass over a capture learns. Reach it through {@link Analysis#read}. */
public final class Results implements CaptureListener {
    private static final int MAX_MAPPINGS = 100_000;

    private final Checker checker;
    private final Statistics statistics = new Statistics();
    private final Density density = Density.growing();
    private final Vocabulary vocabulary = new Vocabulary();
    private final Map<MappedId, Mapping> mappings = new LinkedHashMap<>();
    private final LiveObjects live;
    private final Checkpoints checkpoints;

    private record MappedId(int space, String context, int id) {}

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

    /** In the order in which they became known, each once. */
    public List<Mapping> mappings() {
        return List.copyOf(mappings.values());
    }

    /** How many references were held after a record, those that leaked among them. */
    public long referencesHeld(long record) {
        return checker.ledger().levelAt(record).held();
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
        if (entry instanceof UriEntry uri && mappings.size() < MAX_MAPPINGS) {
            mappings.putIfAbsent(new MappedId(uri.space(), uri.context(), uri.id()), new Mapping(uri, record));
        }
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
