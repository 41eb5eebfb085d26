package org.atomscope.desktop.analysis;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import java.util.TreeMap;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.jspecify.annotations.Nullable;

/**
 * The live objects as they were at some chunk boundaries, from which the state at any record is soon reached. When they
 * outgrow their budget, every other one is dropped. Safe across threads.
 */
final class Checkpoints {
    /** Estimated bytes. */
    static final long BUDGET = 24 << 20;

    private static final int RECENT = 4;

    private record Checkpoint(int position, LiveObjects state, long weight) {}

    private final Capture capture;
    private final long budget;
    private final TreeMap<Integer, Checkpoint> kept = new TreeMap<>();

    /** The starts of the chunks that were asked for last, so that a step reads one chunk at most. */
    private final Deque<Checkpoint> recent = new ArrayDeque<>();

    private long weight;
    private long stride = 1;
    private long lastRecord;
    private long reached;

    Checkpoints(Capture capture, long budget) {
        this.capture = capture;
        this.budget = budget;
        kept.put(0, new Checkpoint(0, new LiveObjects(capture.catalog()), 0));
    }

    /** Takes note of the state at a cursor, if it is time for that. */
    synchronized void offer(CaptureCursor cursor, LiveObjects state) {
        reached = cursor.nextRecord();
        if (reached - lastRecord < stride) {
            return;
        }
        Checkpoint checkpoint = new Checkpoint(cursor.position(), state.copy(), weigh(state));
        kept.put(checkpoint.position(), checkpoint);
        weight += checkpoint.weight();
        lastRecord = reached;
        while (weight > budget && kept.size() > 2) {
            thin();
        }
    }

    /** The state after a record; null if the analysis has not come that far. */
    @Nullable
    LiveObjects at(long record) throws IOException {
        int chunk = capture.positionOf(record);
        LiveObjects state;
        int position;
        synchronized (this) {
            if (record >= reached) {
                return null;
            }
            Checkpoint start = Objects.requireNonNull(kept.floorEntry(chunk)).getValue();
            for (Checkpoint each : recent) {
                start = each.position() <= chunk && each.position() > start.position() ? each : start;
            }
            state = start.state().copy();
            position = start.position();
        }
        CaptureCursor cursor = capture.cursorAt(position, new UpTo(record, state));
        // Quiet entries at the start of the next chunk count toward the record before them.
        while (cursor.nextRecord() <= record + 1 && cursor.next()) {
            if (cursor.position() <= chunk && cursor.position() > chunk - 2) {
                remember(new Checkpoint(cursor.position(), state.copy(), 0));
            }
        }
        return state;
    }

    synchronized int size() {
        return kept.size();
    }

    private synchronized void remember(Checkpoint checkpoint) {
        recent.addFirst(checkpoint);
        if (recent.size() > RECENT) {
            recent.removeLast();
        }
    }

    private void thin() {
        boolean drop = false;
        for (Iterator<Checkpoint> each = kept.values().iterator(); each.hasNext(); drop = !drop) {
            Checkpoint checkpoint = each.next();
            if (drop) {
                weight -= checkpoint.weight();
                each.remove();
            }
        }
        stride = Math.max(stride, lastRecord / kept.size());
    }

    private static long weigh(LiveObjects state) {
        long bytes = 200;
        for (int instance : state.instances()) {
            bytes += 300 + 80L * state.notes(instance).size();
            for (LiveValue.Group group : LiveValue.Group.values()) {
                for (LiveValue value : state.values(instance, group)) {
                    Atom atom = value.atom();
                    bytes += 100 + (atom == null ? 0 : 150 + 4L * atom.range().length());
                }
            }
        }
        return bytes;
    }

    private record UpTo(long last, LiveObjects state) implements CaptureListener {
        @Override
        public void entry(Entry entry, long record) {
            if (record <= last) {
                state.entry(entry, record);
            }
        }

        @Override
        public void record(CaptureRecord record) {
            if (record.number() <= last) {
                state.record(record);
            }
        }
    }
}
