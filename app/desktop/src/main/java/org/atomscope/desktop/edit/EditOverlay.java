package org.atomscope.desktop.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.capture.edit.Edits;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.session.Overlay;
import org.atomscope.desktop.session.Row;
import org.atomscope.model.record.CaptureRecord;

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
}
