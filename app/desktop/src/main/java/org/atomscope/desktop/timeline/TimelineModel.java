package org.atomscope.desktop.timeline;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.desktop.analysis.Density;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.analysis.Results;
import org.atomscope.desktop.analysis.TimelineLane;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.findings.Marking;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/** The stretch of time that the timeline shows, and what lies in it. Times are in nanoseconds. */
final class TimelineModel {
    private static final long SHORTEST = 2_000;

    /** A bin of the overview may be this many columns wide before the records themselves are read. */
    private static final int COARSEST = 3;

    private final Session session;
    private final Latest overview;
    private final Latest detail;
    private final Latest locator;
    private final Latest picker;
    /** A plugin that has said one thing so far would otherwise get a scale in microseconds. */
    private static final long SHORTEST_WHOLE = 10_000_000;

    private final ObjectProperty<@Nullable Span> zoomed = new SimpleObjectProperty<>();
    private final ReadOnlyObjectWrapper<@Nullable Picture> picture = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<Places> places = new ReadOnlyObjectWrapper<>(new Places(-1, null));
    private ShownRows.@Nullable Criterion criterion;
    private int columns = 600;
    private Span whole = new Span(0, SHORTEST);

    record Span(long from, long to) {
        long length() {
            return to - from;
        }
    }

    /** Where the cursor and the selection lie; -1 and null if there is none. */
    record Places(long cursor, @Nullable Span selection) {}

    /**
     * What is to be drawn.
     *
     * @param marks the worst finding in each column that has any
     * @param held the most references held in each column
     */
    @SuppressWarnings("ArrayRecordComponent") // Drawn, and never compared.
    record Picture(Density.Slice slice, Map<Integer, Severity> marks, long[] held, Span whole, boolean coarse) {}

    /** What the focus and the filter leave in view. The density is that of the records which pass the criterion. */
    private record Scope(
            ShownRows.@Nullable Criterion criterion,
            @Nullable Density density,
            Marking marking) {
        Density.Slice narrow(Density.Slice all) {
            if (criterion == null) {
                return all;
            }
            SortedMap<TimelineLane, float[]> counts = new TreeMap<>();
            if (density != null) {
                synchronized (density) {
                    counts.putAll(density.slice(all.from(), all.to(), all.records().length - 1)
                            .counts());
                }
            }
            return new Density.Slice(all.from(), all.to(), counts, all.records(), all.gaps());
        }
    }

    TimelineModel(Session session) {
        this.session = session;
        this.overview = session.latest();
        this.detail = session.latest();
        this.locator = session.latest();
        this.picker = session.latest();
        Widgets.watch(
                this::load,
                session.analysis().progress(),
                FindingsModel.of(session).marking());
        ShownRows.of(session).revision().addListener((unused, before, now) -> followRows());
        zoomed.addListener((unused, before, now) -> reload());
        Widgets.watch(
                this::locate,
                session.row(),
                session.cursor().range(),
                session.analysis().progress().map(Progress::finished));
    }

    ReadOnlyObjectProperty<@Nullable Picture> picture() {
        return picture.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<Places> places() {
        return places.getReadOnlyProperty();
    }

    /** Null while the whole capture is shown. */
    ReadOnlyObjectProperty<@Nullable Span> zoomed() {
        return zoomed;
    }

    Span span() {
        return Objects.requireNonNullElse(zoomed.get(), whole);
    }

    void setColumns(int count) {
        if (columns != Math.max(1, count)) {
            columns = Math.max(1, count);
            reload();
        }
    }

    /** Shows {@code factor} times as much, and keeps one moment where it is. */
    void zoom(double factor, long around) {
        Span now = span();
        long length = Math.max(SHORTEST, (long) (now.length() * factor));
        show(around - (long) ((double) (around - now.from()) / now.length() * length), length);
    }

    /** Zooms on the cursor, and brings it into view. */
    void zoom(double factor) {
        long cursor = Math.max(0, places.get().cursor());
        center(cursor);
        zoom(factor, cursor);
    }

    /** Moves by a part of what is shown. */
    void pan(double part) {
        show(span().from() + (long) (part * span().length()), span().length());
    }

    void showAll() {
        zoomed.set(null);
    }

    void showSelection() {
        Span selection = places.get().selection();
        if (selection != null) {
            show(selection.from() - selection.length() / 20, Math.max(SHORTEST, selection.length() * 11 / 10));
        }
    }

    /** Puts the cursor on the row nearest to a time. */
    void goTo(long time) {
        RowIndex rows = ShownRows.of(session).rows().get();
        picker.request(
                () -> {
                    long record = recordAt(time);
                    long after = rows.atOrAfter(record);
                    long before = rows.before(record);
                    return before < 0 || (after >= 0 && timeOf(after) - time <= time - timeOf(before)) ? after : before;
                },
                record -> {
                    session.cursor().range().set(null);
                    if (record >= 0) {
                        session.cursor().jump(record);
                    }
                });
    }

    /** Selects the records between two times. */
    void select(long one, long other) {
        picker.request(
                () -> new RecordRange(recordAt(Math.min(one, other)), recordAt(Math.max(one, other) + 1) - 1),
                range -> {
                    boolean any = range.first() <= range.last();
                    session.cursor().range().set(any ? range : null);
                    if (any) {
                        session.cursor().jump(range.first());
                    }
                });
    }

    private void show(long from, long length) {
        long start = Math.max(whole.from(), Math.min(from, whole.to() - length));
        zoomed.set(length >= whole.length() ? null : new Span(start, start + length));
    }

    private void center(long time) {
        if (time < span().from() || time > span().to()) {
            show(time - span().length() / 2, span().length());
        }
    }

    private void followRows() {
        ShownRows.Criterion now = ShownRows.of(session).criterion();
        if (!Objects.equals(now, criterion)) {
            reload();
        } else if (now != null) {
            load();
        }
    }

    private void reload() {
        detail.forget();
        load();
    }

    private void load() {
        Span wanted = zoomed.get();
        int count = columns;
        criterion = ShownRows.of(session).criterion();
        Scope scope = new Scope(
                criterion,
                ShownRows.of(session).density(),
                FindingsModel.of(session).marking().get());
        overview.request(
                () -> session.analysis().read(results -> fromOverview(results, wanted, count, scope)), drawn -> {
                    whole = drawn.whole();
                    Picture shown = picture.get();
                    Density.Slice slice = drawn.slice();
                    boolean same = shown != null
                            && shown.slice().from() == slice.from()
                            && shown.slice().to() == slice.to()
                            && shown.held().length == count;
                    if (!drawn.coarse() || !same) {
                        picture.set(drawn);
                    }
                    if (drawn.coarse() && Objects.equals(wanted, zoomed.get())) {
                        BooleanSupplier cancelled = detail.forgotten();
                        detail.request(() -> fromRecords(drawn, scope, cancelled), picture::set);
                    }
                });
    }

    private static Picture fromOverview(Results results, @Nullable Span wanted, int columns, Scope scope) {
        Density density = results.density();
        // A host may take seconds to load its first plugin, and with --keep the start is gone.
        long margin = (density.end() - density.start()) / 200 + 1;
        long from = Math.max(0, density.start() - margin);
        Span whole = new Span(from, Math.max(from + SHORTEST_WHOLE, density.end() + margin));
        Span span = wanted == null ? whole : wanted;
        boolean coarse = density.resolution() * columns > (double) COARSEST * span.length();
        return annotate(
                results, scope.narrow(density.slice(span.from(), span.to(), columns)), whole, coarse, scope.marking());
    }

    private Picture fromRecords(Picture coarse, Scope scope, BooleanSupplier cancelled) throws IOException {
        long from = coarse.slice().from();
        long to = coarse.slice().to();
        int count = coarse.held().length;
        Density close = session.analysis().read(results -> results.density().closeUp(from, to, count));
        if (scope.criterion() != null) {
            close.countOnly(scope.criterion().test(), coarse.slice().counts().keySet());
        }
        Capture capture = session.capture();
        long last = capture.recordAt(to);
        CaptureCursor cursor = capture.cursorAt(Math.max(0, capture.positionOf(capture.recordAt(from)) - 1), close);
        while (cursor.nextRecord() <= last && !cancelled.getAsBoolean() && cursor.next()) {
            // The close-up counts what it is told.
        }
        Density.Slice slice = close.slice(from, to, count);
        return session.analysis().read(results -> annotate(results, slice, coarse.whole(), false, scope.marking()));
    }

    private static Picture annotate(Results results, Density.Slice slice, Span whole, boolean coarse, Marking marking) {
        long[] records = slice.records();
        Findings findings = results.checker().findings();
        Map<Integer, Severity> marks = new HashMap<>();
        long[] held = new long[records.length - 1];
        long marked = findings.next(records[0] - 1, marking::shows);
        for (int column = 0; column < held.length; column++) {
            // The curve counts the references of all plugins.
            held[column] = marking.focus() == 0 ? results.referencesHeld(records[column + 1] - 1) : 0;
            if (marked >= 0 && marked < records[column + 1]) {
                marks.put(column, worst(findings, marked, records[column + 1], marking));
                marked = findings.next(records[column + 1] - 1, marking::shows);
            }
        }
        return new Picture(slice, marks, held, whole, coarse);
    }

    /** Judged by the first few marked records from {@code first} on. */
    private static Severity worst(Findings findings, long first, long end, Marking marking) {
        return LongStream.iterate(
                        first, record -> record >= 0 && record < end, record -> findings.next(record, marking::shows))
                .limit(16)
                .mapToObj(record -> marking.at(findings, record))
                .flatMap(List::stream)
                .map(Finding::severity)
                .max(Comparator.naturalOrder())
                .orElse(Severity.NOTE);
    }

    private void locate() {
        Row row = session.row().get();
        RecordRange range = session.cursor().range().get();
        locator.request(
                () -> new Places(
                        row == null ? -1 : timeOf(row.record()),
                        range == null ? null : new Span(timeOf(range.first()), timeOf(range.last()))),
                found -> {
                    boolean moved = found.cursor() != places.get().cursor();
                    places.set(found);
                    if (moved && found.cursor() >= 0 && zoomed.get() != null) {
                        center(found.cursor());
                    }
                });
    }

    /** The first record that is drawn at or after a time. An event is drawn later than its buffer's stamp. */
    private long recordAt(long time) throws IOException {
        long found = session.capture().recordAt(time);
        for (int back = 0; back < 10_000 && found > 0 && timeOf(found - 1) >= time; back++) {
            found--;
        }
        return found;
    }

    private long timeOf(long number) throws IOException {
        CaptureRecord record = session.capture().record(number);
        return record == null ? 0 : timeOf(record);
    }

    private long timeOf(CaptureRecord record) {
        return session.analysis().timeOf(record);
    }
}
