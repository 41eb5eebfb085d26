package org.atomscope.desktop.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.check.Checker;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.Statistics;

/** All that one pass over a capture learns. Reach it through {@link Analysis#read}. */
public final class Results implements CaptureListener {
    private static final int MAX_MAPPINGS = 100_000;

    /** More of them make the analysis quicker, and a jump slower. */
    private static final int CHUNKS_PER_CHECKPOINT = 4;

    private final Checker checker;
    private final Statistics statistics = new Statistics();
    private final Density density = Density.growing();
    private final Vocabulary vocabulary = new Vocabulary();
    private final Map<MappedId, Mapping> mappings = new LinkedHashMap<>();
    private final LiveObjects live;
    private final Checkpoints checkpoints;

    private final Catalog catalog;
    private final PlainSequence sequence = new PlainSequence();
    private final Thinning thinning;
    /** Whether the latest entry is a plain Sequence, whose events are not decoded unless the checker wants them. */
    private boolean plain;

    private int flushedPosition;

    private record MappedId(int space, String context, int id) {}

    Results(Capture capture) {
        checker = new Checker(capture.catalog());
        live = new LiveObjects(capture.catalog());
        checkpoints = new Checkpoints(capture, Checkpoints.BUDGET);
        catalog = capture.catalog();
        thinning = new Thinning(
                catalog,
                new CaptureListener() {
                    @Override
                    public void entry(Entry entry, long record) {
                        live.entry(entry, record);
                    }

                    @Override
                    public void record(CaptureRecord record) {
                        vocabulary.record(record);
                        live.record(record);
                    }
                },
                statistics);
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
        plain = entry instanceof BufferEntry buffer && skim(buffer, record);
        if (!plain) {
            thinning.entry(entry, record);
        }
        if (entry instanceof UriEntry uri && mappings.size() < MAX_MAPPINGS) {
            mappings.putIfAbsent(new MappedId(uri.space(), uri.context(), uri.id()), new Mapping(uri, record));
        }
    }

    @Override
    public boolean wantsRecords() {
        return !plain || checker.wantsRecords();
    }

    @Override
    public void record(CaptureRecord record) {
        checker.record(record);
        if (!plain) {
            statistics.record(record);
            density.record(record);
            thinning.record(record);
        }
    }

    @Override
    public void end(boolean complete) {
        checker.end(complete);
    }

    /** Called between chunks. With {@code pausing}, the results are brought up to the cursor. */
    void reached(CaptureCursor cursor, boolean pausing) {
        if (pausing || cursor.position() - flushedPosition >= CHUNKS_PER_CHECKPOINT) {
            flushedPosition = cursor.position();
            thinning.flush();
            checkpoints.offer(cursor, live);
        }
    }

    private boolean skim(BufferEntry buffer, long record) {
        if (!sequence.read(buffer, catalog.instance(buffer.stamp().instance()).space())
                || !Thinning.takes(sequence.count())) {
            return false;
        }
        density.buffer(buffer, record, sequence);
        thinning.buffer(buffer, record, sequence);
        return true;
    }
}
