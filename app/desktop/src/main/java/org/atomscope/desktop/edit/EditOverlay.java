package org.atomscope.desktop.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.atomscope.capture.edit.Edits;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.session.Overlay;
import org.atomscope.desktop.session.Row;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;

/** Shows edits in the list and the panes. */
record EditOverlay(Edits edits, Path original) implements Overlay {
    private static final int MAX_LISTED = 1000;

    @Override
    public Stream<Long> edited() {
        long first = edits.nextAfter(-1);
        return Stream.iterate(first, record -> record >= 0, record -> {
                    long next = edits.nextAfter(record);
                    return next == first ? -1 : next;
                })
                .limit(MAX_LISTED);
    }

    @Override
    public List<Row> rows(CaptureRecord record) {
        long number = record.number();
        Row.Change change = edits.get(number, 0) == null ? Row.Change.NONE : Row.Change.CHANGED;
        List<Row> rows = new ArrayList<>();
        rows.add(new Row(edits.shown(record, 0), 0, edits.isDeleted(number) ? Row.Change.DELETED : change));
        for (int part = 1; part <= edits.insertedBehind(number); part++) {
            rows.add(new Row(edits.shown(record, part), part, Row.Change.INSERTED));
        }
        return rows;
    }

    @Override
    public void write(Capture capture, Path out) throws IOException {
        edits.write(capture, original, out);
    }

    /** What a replay would make of the edits, in a sentence. Not for the UI thread. */
    String onReplay(Capture capture) throws IOException {
        Set<Direction> touched = EnumSet.noneOf(Direction.class);
        for (long number : edited().toList()) {
            CaptureRecord record = capture.record(number);
            for (Row row : record == null ? List.<Row>of() : rows(record)) {
                if (row.change() != Row.Change.NONE) {
                    touched.add(row.record().direction() == Direction.OUT ? Direction.OUT : Direction.IN);
                }
            }
        }
        if (!touched.contains(Direction.OUT)) {
            return "The capture itself stays as recorded. F5 replays it with the edits.";
        }
        return touched.contains(Direction.IN)
                ? "F5 replays the edited inputs. Edits of outputs only go into a saved copy."
                : "Edits of outputs only go into a saved copy: in a replay, the plugin makes its own outputs.";
    }
}
