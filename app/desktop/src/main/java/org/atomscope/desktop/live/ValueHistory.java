package org.atomscope.desktop.live;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.desktop.atom.TreeLine;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.widget.Numbers;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/**
 * The latest changes of one value before the cursor. It looks a bounded way back, and reads on as the cursor moves on.
 * One thread at a time may ask.
 */
public final class ValueHistory {
    private static final int MAX_CHANGES = 200;
    private static final long LOOK_BACK = 200_000;

    private final Capture capture;
    private final ValuePath path;
    private final List<Change> changes = new ArrayList<>();
    private @Nullable CaptureCursor cursor;
    private long earliest;

    /**
     * A new value.
     *
     * @param time -1 if it is not known
     * @param number NaN if it is no number
     */
    public record Change(long record, long time, String origin, String text, double number) {}

    ValueHistory(Capture capture, ValuePath path) {
        this.capture = capture;
        this.path = path;
    }

    /** Those that are numbers. */
    public static List<Double> numbers(List<Change> changes) {
        return changes.stream().map(Change::number).filter(Double::isFinite).toList();
    }

    /**
     * The oldest first.
     *
     * @param present the value at that record, which may have been set further back than this looks
     */
    List<Change> upTo(long record, @Nullable LiveValue present) throws IOException {
        if (cursor == null || record < earliest || record > cursor.nextRecord() + LOOK_BACK) {
            long from = Math.max(capture.firstRecord(), record - LOOK_BACK);
            changes.clear();
            earliest = from == capture.firstRecord() ? 0 : record - LOOK_BACK / 2;
            cursor = capture.cursorAt(capture.positionOf(from), new Reader());
        }
        while (cursor.nextRecord() <= record && cursor.next()) {
            int spare = (int) changes.stream()
                            .filter(change -> change.record() <= record)
                            .count()
                    - MAX_CHANGES;
            if (spare > 0) {
                changes.subList(0, spare).clear();
                earliest = changes.get(MAX_CHANGES / 2).record();
            }
        }
        List<Change> past =
                changes.stream().filter(change -> change.record() <= record).toList();
        return past.isEmpty() && present != null
                ? Stream.ofNullable(change(present, -1)).toList()
                : past;
    }

    private @Nullable Change change(LiveValue value, long time) {
        PluginDescription plugin = capture.catalog().instance(path.instance()).description();
        if (path.steps().isEmpty()) {
            return new Change(
                    value.record(),
                    time,
                    ValueNodes.origin(value),
                    value.text(plugin),
                    value.atom() == null ? value.number() : Numbers.of(value.atom()));
        }
        TreeLine part = path.part(value);
        AtomNode node = part == null ? null : part.node();
        return part == null
                ? null
                : new Change(
                        value.record(),
                        time,
                        ValueNodes.origin(value),
                        node != null && node.atom() instanceof ObjectAtom object
                                ? Summaries.value(object)
                                : part.value(),
                        Numbers.of(node == null ? null : node.atom()));
    }

    private final class Reader implements CaptureListener {
        private final LiveObjects objects = new LiveObjects(capture.catalog());
        private @Nullable LiveValue last;

        @Override
        public void entry(Entry entry, long record) {
            if (path.group() == LiveValue.Group.CONTROL && entry.stamp().instance() == path.instance()) {
                objects.entry(entry, record);
                look(entry.stamp());
            }
        }

        @Override
        public void record(CaptureRecord record) {
            if (record.stamp().instance() == path.instance()) {
                objects.record(record);
                look(record.stamp());
            }
        }

        @Override
        public boolean wantsRecords() {
            return path.group() != LiveValue.Group.CONTROL;
        }

        /** The same value from another side, such as a plugin's reply, counts as a change. */
        private void look(Stamp stamp) {
            LiveValue value = path.in(objects);
            if (value == null || value.equals(last)) {
                return;
            }
            last = value;
            Change change = change(value, stamp.time());
            Change before = changes.isEmpty() ? null : changes.get(changes.size() - 1);
            if (change != null
                    && (before == null
                            || !before.text().equals(change.text())
                            || !before.origin().equals(change.origin()))) {
                changes.add(change);
            }
        }
    }
}
