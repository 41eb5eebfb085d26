package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.ledger.RecordedBlobs;
import org.atomscope.model.ledger.RecordedBlobs.Content;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.StateEntry;

/** Reads what a host did to one instance, a cycle at a time, with a chunk at most in memory. */
public final class TrackReader {
    /**
     * An entry that tells of something the host did.
     *
     * @param record the number of its first record
     * @param blobs those behind the References in a buffer, by the offset of their event
     */
    public record Cue(Entry entry, long record, Map<Integer, Content> blobs) {}

    private final CaptureCursor cursor;
    private final Deque<Cue> ahead = new ArrayDeque<>();
    private List<Cue> later = new ArrayList<>();
    private int frames;

    TrackReader(Capture capture, Instance instance, int frames) {
        this.frames = frames;
        RecordedBlobs blobs = new RecordedBlobs(capture.catalog());
        this.cursor = capture.cursor(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                if (entry.stamp().instance() == instance.number()) {
                    blobs.entry(entry, record);
                    if (isCue(entry)) {
                        ahead.add(new Cue(entry, record, blobsIn(entry, instance, blobs)));
                    }
                }
            }

            @Override
            public boolean wantsRecords() {
                return false;
            }
        });
    }

    private static Map<Integer, Content> blobsIn(Entry entry, Instance instance, RecordedBlobs blobs) {
        if (!(entry instanceof BufferEntry buffer) || buffer.layout().dialect() != Dialect.DRAFT) {
            return Map.of();
        }
        Map<Integer, Content> found = new HashMap<>();
        buffer.forEachEvent(instance.space(), event -> {
            Content content = blobs.find(instance.number(), event.atom());
            if (content != null) {
                found.put(event.offset(), content);
            }
        });
        return found;
    }

    private static boolean isCue(Entry entry) {
        return entry instanceof CyclesEntry
                || entry instanceof ControlEntry
                || entry instanceof CallEntry
                || (entry instanceof StateEntry state && state.retrieved())
                || (entry instanceof BufferEntry buffer && buffer.direction() == Direction.IN);
    }

    /** All that was done before the {@code run()} of this cycle, and has not been returned yet. */
    public List<Cue> upTo(long cycle) throws IOException {
        List<Cue> due = later;
        later = new ArrayList<>();
        while (hasNext() && ahead.element().entry().stamp().cycle() <= cycle) {
            Cue cue = ahead.remove();
            Entry entry = cue.entry();
            if (entry instanceof CyclesEntry cycles) {
                frames = cycles.frames();
            } else if (entry.stamp().cycle() == cycle && (entry instanceof CallEntry || entry instanceof StateEntry)) {
                // A call is stamped with the run() that came before it.
                later.add(cue);
            } else {
                due.add(cue);
            }
        }
        return due;
    }

    /** The length of the cycle that was last asked for. */
    public int frames() {
        return frames;
    }

    private boolean hasNext() throws IOException {
        while (ahead.isEmpty() && cursor.next()) {
            // A chunk may hold nothing of this instance.
        }
        return !ahead.isEmpty();
    }
}
