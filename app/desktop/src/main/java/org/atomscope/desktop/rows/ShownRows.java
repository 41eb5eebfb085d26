package org.atomscope.desktop.rows;

import java.util.function.Predicate;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyLongProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Scan;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/** The rows of one capture that pass its filter and its choice of source. It keeps the cursor on them. */
public final class ShownRows {
    private final Session session;
    private final ObjectProperty<@Nullable Criterion> filter = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Criterion> source = new SimpleObjectProperty<>();
    private final BooleanProperty hidesOthers = new SimpleBooleanProperty(true);
    private final BooleanProperty pausesOnMatch = new SimpleBooleanProperty();
    private final ReadOnlyObjectWrapper<RowIndex> rows = new ReadOnlyObjectWrapper<>(RowIndex.EMPTY);
    private final LongProperty revision = new SimpleLongProperty();
    private final Sieve shown = new Sieve();
    private final Sieve marked = new Sieve();

    /** The cursor has not yet been moved onto the rows of a new filter. */
    private boolean unsettled;

    /** Matches from this record on pause the view. */
    private long watchFrom;

    /**
     * A test of records, used on other threads.
     *
     * @param usesAnalysis its answers can change as the analysis goes on
     */
    public record Criterion(String name, Predicate<CaptureRecord> test, boolean usesAnalysis) {
        Criterion and(@Nullable Criterion other) {
            return other == null ? this : new Criterion(name, test.and(other.test), usesAnalysis || other.usesAnalysis);
        }
    }

    private ShownRows(Session session) {
        this.session = session;
        Widgets.watch(this::rescan, filter, source, hidesOthers);
        Widgets.watch(this::update, session.analysis().extent(), shown.report, marked.report);
        Widgets.watch(this::resume, session.cursor().following(), pausesOnMatch);
        session.cursor().position().addListener((unused, before, now) -> unsettled = false);
    }

    public static ShownRows of(Session session) {
        return session.part(ShownRows.class, ShownRows::new);
    }

    public ObjectProperty<@Nullable Criterion> filter() {
        return filter;
    }

    public ObjectProperty<@Nullable Criterion> source() {
        return source;
    }

    /** If false, all rows stay, and those that match the filter are marked. */
    public BooleanProperty hidesOthers() {
        return hidesOthers;
    }

    /** Whether following stops at the next new record that matches the filter. */
    public BooleanProperty pausesOnMatch() {
        return pausesOnMatch;
    }

    public ReadOnlyObjectProperty<RowIndex> rows() {
        return rows.getReadOnlyProperty();
    }

    /** The rows, and the cursor's too if a jump has led to one that is hidden. */
    public RowIndex withCursor() {
        long record = session.cursor().record();
        return unsettled || record < 0 ? rows.get() : rows.get().with(record);
    }

    /** What the filter has matched so far; null while there is none. */
    public Scan.@Nullable Report<RowIndex> matches() {
        return filter.get() == null ? null : (hidesOthers.get() ? shown : marked).report.get();
    }

    /** Changes whenever the rows or the matches do. */
    public ReadOnlyLongProperty revision() {
        return revision;
    }

    /** The test that the shown rows pass. */
    public Predicate<CaptureRecord> test() {
        Criterion criterion = shown.criterion;
        return criterion == null ? record -> true : criterion.test();
    }

    public boolean isScanning() {
        Scan.Report<RowIndex> report = shown.report.get();
        return report != null && !report.caughtUp();
    }

    private void rescan() {
        Criterion chosen = filter.get();
        Criterion both = chosen == null ? null : chosen.and(source.get());
        watchFrom = session.analysis().extent().get().end();
        marked.start(hidesOthers.get() ? null : both);
        shown.start(hidesOthers.get() && both != null ? both : source.get());
        unsettled = true;
        update();
    }

    private void resume() {
        watchFrom = session.analysis().extent().get().end();
        update();
    }

    private void update() {
        Scan.Report<RowIndex> report = shown.report.get();
        Analysis.Extent extent = session.analysis().extent().get();
        RowIndex now = report == null ? RowIndex.of(extent.first(), extent.end()) : report.result();
        Cursor cursor = session.cursor();
        Scan.Report<RowIndex> matches = matches();
        long match =
                matches == null || !pausesOnMatch.get() ? -1 : matches.result().atOrAfter(watchFrom);
        rows.set(now);
        revision.set(revision.get() + 1);
        if (now.size() == 0) {
            return;
        }
        if (cursor.following().get()) {
            if (match >= 0) {
                cursor.jump(match);
            } else {
                cursor.follow(now.last());
            }
        } else if (unsettled) {
            long next = now.atOrAfter(cursor.record());
            unsettled = next < 0 && isScanning();
            if (!unsettled && next != cursor.record()) {
                cursor.jump(next >= 0 ? next : now.last());
            }
        }
    }

    /** The running scan for one criterion. */
    private final class Sieve {
        private final ObjectProperty<Scan.@Nullable Report<RowIndex>> report = new SimpleObjectProperty<>();
        private @Nullable Scan<RowIndex> scan;
        private @Nullable Criterion criterion;

        void start(@Nullable Criterion wanted) {
            criterion = wanted;
            if (scan != null) {
                scan.cancel();
            }
            scan = wanted == null ? null : new Scan<>(session, () -> new Pass(wanted), report::set);
            report.set(wanted == null ? null : new Scan.Report<>(RowIndex.EMPTY, 0, false));
        }
    }

    private final class Pass implements Scan.Pass<RowIndex> {
        private final Matches found = new Matches();
        private final long revision = session.analysis().revision();
        private final Criterion criterion;

        Pass(Criterion criterion) {
            this.criterion = criterion;
        }

        @Override
        public void record(CaptureRecord record) {
            if (criterion.test().test(record)) {
                found.add(record.number());
            }
        }

        @Override
        public RowIndex snapshot() {
            return found.snapshot();
        }

        @Override
        public boolean isStale() {
            return criterion.usesAnalysis() && revision != session.analysis().revision();
        }
    }
}
