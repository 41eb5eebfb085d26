package org.atomscope.desktop.list;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.findings.Marking;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Overlay;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/** The page of rows that the list shows, and the ways to move through them. */
public final class ListModel {
    /** Rows kept in sight beyond the cursor. */
    private static final int MARGIN = 2;

    private final Session session;
    private final Cursor cursor;
    private final ShownRows shown;
    private final Latest loader;
    private final ReadOnlyObjectWrapper<Page> page = new ReadOnlyObjectWrapper<>(new Page(List.of(), 0, 0));
    private final ObservableList<ExtraColumn> columns = FXCollections.observableArrayList();
    private int pageSize = 20;
    private long topRecord;
    private long anchor = -1;
    private boolean extending;

    /** The lines from row {@code top} on, of {@code total} rows. */
    public record Page(List<Line> lines, long top, long total) {}

    private ListModel(Session session) {
        this.session = session;
        this.cursor = session.cursor();
        this.shown = ShownRows.of(session);
        this.loader = session.latest();
        Widgets.watch(
                this::reveal, cursor.position(), shown.filter(), shown.source(), shown.hidesOthers(), session.focus());
        Widgets.watch(
                this::load,
                shown.revision(),
                FindingsModel.of(session).marking(),
                session.overlay(),
                session.analysis().progress().map(Progress::findings));
        columns.addListener((InvalidationListener) unused -> load());
        cursor.position().addListener((unused, before, now) -> anchor = extending ? anchor : -1);
    }

    public static ListModel of(Session session) {
        return session.part(ListModel.class, ListModel::new);
    }

    public ReadOnlyObjectProperty<Page> page() {
        return page.getReadOnlyProperty();
    }

    public ObservableList<ExtraColumn> columns() {
        return columns;
    }

    int pageSize() {
        return pageSize;
    }

    void setPageSize(int rows) {
        if (pageSize != Math.max(1, rows)) {
            pageSize = Math.max(1, rows);
            reveal();
        }
    }

    /** Moves the page and leaves the cursor. It ends following. */
    void scrollTo(long index) {
        RowIndex rows = shown.withCursor();
        if (rows.size() > pageSize) {
            cursor.following().set(false);
            topRecord = rows.recordAt(clampTop(index, rows));
            load();
        }
    }

    void scrollBy(long count) {
        RowIndex rows = shown.withCursor();
        scrollTo(clampTop(rows.rank(topRecord), rows) + count);
    }

    /** Moves the cursor by so many rows, as far as there are any; {@code extend} selects those on the way. */
    public void move(long count, boolean extend) {
        RowIndex rows = shown.withCursor();
        List<Line> lines = page.get().lines();
        for (int i = 0; Math.abs(count) == 1 && i < lines.size(); i++) {
            int next = (int) (i + count);
            boolean inserted = next >= 0
                    && next < lines.size()
                    && lines.get(i).part() + lines.get(next).part() > 0;
            if (inserted && lines.get(i).isAt(cursor.position().get())) {
                select(lines.get(next).record(), lines.get(next).part(), extend);
                return;
            }
        }
        if (rows.size() > 0) {
            select(
                    rows.recordAt(Math.max(0, Math.min(rows.size() - 1, rows.rank(cursor.record()) + count))),
                    0,
                    extend);
        }
    }

    void select(long record, int part, boolean extend) {
        anchor = !extend ? -1 : anchor < 0 ? cursor.record() : anchor;
        cursor.range().set(extend && anchor != record ? RecordRange.between(anchor, record) : null);
        extending = extend;
        cursor.moveTo(record, part);
        extending = false;
        reveal();
    }

    /** Unfolds the run that begins at a record, or folds it again. */
    void toggleRun(long first) {
        if (shown.runLengths().applyAsLong(first) > 1) {
            shown.folding().set(shown.folding().get().toggled(first));
        }
    }

    void selectAll() {
        RowIndex rows = shown.rows().get();
        cursor.range().set(rows.size() == 0 ? null : new RecordRange(rows.recordAt(0), rows.last()));
    }

    /** Scrolls as little as shows the cursor, or puts it in the middle if it is far away. */
    private void reveal() {
        RowIndex rows = shown.withCursor();
        if (rows.size() > 0) {
            long at = rows.rank(cursor.record());
            long top = clampTop(rows.rank(topRecord), rows);
            int margin = Math.min(MARGIN, (pageSize - 1) / 2);
            if (at < top - 1 || at > top + pageSize) {
                top = at - pageSize / 2;
            }
            top = Math.max(at + margin - pageSize + 1, Math.min(top, at - margin));
            topRecord = rows.recordAt(clampTop(top, rows));
        }
        load();
    }

    private long clampTop(long index, RowIndex rows) {
        return Math.max(0, Math.min(index, rows.size() - pageSize));
    }

    private void load() {
        RowIndex rows = shown.withCursor();
        long top = clampTop(cursor.following().get() ? rows.size() : rows.rank(topRecord), rows);
        int size = pageSize;
        Reader reader = new Reader(
                session,
                session.overlay().get(),
                FindingsModel.of(session).marking().get(),
                shown.runLengths(),
                List.copyOf(columns));
        Cursor.Position position = cursor.position().get();
        loader.request(
                () -> {
                    List<Line> lines = new ArrayList<>();
                    for (long index = top; index < Math.min(top + size, rows.size()); index++) {
                        reader.read(rows.recordAt(index), lines);
                    }
                    return new Page(fit(lines, size, position), top, rows.size());
                },
                page::set);
    }

    /** All that goes into the lines of a page, for use off the UI thread. */
    private record Reader(
            Session session,
            @Nullable Overlay overlay,
            Marking marking,
            LongUnaryOperator runs,
            List<ExtraColumn> extras) {
        void read(long number, List<Line> into) throws IOException {
            CaptureRecord record = session.capture().record(number);
            if (record == null) {
                into.add(Line.lost(number));
                return;
            }
            for (Row row : Session.rows(record, overlay)) {
                into.add(
                        row.part() == 0
                                ? Line.of(
                                        row,
                                        marking.at(session.analysis().findings(), number),
                                        runs.applyAsLong(number),
                                        extras)
                                : Line.of(row, List.of(), 1, extras));
            }
        }
    }

    /** Inserted rows can overfill a page, and must not push the cursor off it. */
    private static List<Line> fit(List<Line> lines, int size, Cursor.Position position) {
        int at = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).isAt(position))
                .findFirst()
                .orElse(0);
        int start = Math.max(0, Math.min(at + 2, lines.size()) - size);
        start = Math.min(start, at);
        return List.copyOf(lines.subList(start, Math.min(lines.size(), start + size)));
    }
}
