package org.atomscope.desktop.rows;

import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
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
import org.atomscope.desktop.analysis.Density;
import org.atomscope.desktop.bookmarks.Bookmarks;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Overlay;
import org.atomscope.desktop.session.Scan;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one capture that pass its focus, its choice of source and its filter. It keeps the cursor on them. While
 * there is no filter, the list folds set-up records and repeats away.
 */
public final class ShownRows {
    /** While more records than this have yet to be read, they are listed unfolded, so that all can be reached. */
    private static final long FAR_BEHIND = 100_000;

    private final Session session;
    private final ObjectProperty<@Nullable Criterion> filter = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Criterion> source = new SimpleObjectProperty<>();
    private final BooleanProperty hidesOthers = new SimpleBooleanProperty(true);
    private final BooleanProperty pausesOnMatch = new SimpleBooleanProperty();
    private final ReadOnlyObjectWrapper<RowIndex> rows = new ReadOnlyObjectWrapper<>(RowIndex.EMPTY);
    private final ObjectProperty<Folding> folding = new SimpleObjectProperty<>(Folding.ALL);
    private final LongProperty revision = new SimpleLongProperty();
    private final Sieve shown = new Sieve();
    private final Sieve marked = new Sieve();

    private RowIndex listed = RowIndex.EMPTY;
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
        Widgets.watch(this::rescan, filter, source, hidesOthers, session.focus());
        session.focus().addListener((unused, before, now) -> source.set(null));
        folding.addListener((unused, before, now) -> shown.refold());
        Widgets.watch(
                this::update,
                session.analysis().extent(),
                shown.report,
                marked.report,
                session.overlay(),
                FindingsModel.of(session).shown());
        Bookmarks.of(session).list().addListener((InvalidationListener) unused -> update());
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

    public ObjectProperty<Folding> folding() {
        return folding;
    }

    /** The rows that are not folded away, and the cursor's too if it has come to one that is hidden. */
    public RowIndex withCursor() {
        return unsettled ? listed : listed.with(session.cursor().record());
    }

    /** How many set-up records there are among the rows; 0 under a filter. */
    public long setUpCount() {
        return shown.result().setUp();
    }

    /** How many of the rows repeat an earlier one; 0 under a filter. */
    public long repeatCount() {
        return shown.result().repeats();
    }

    /** Gives the length of the run that begins at a record, or 1. For any thread. */
    public LongUnaryOperator runLengths() {
        return folding.get().repeats() ? shown.result().runs()::length : record -> 1;
    }

    /** What the filter has matched so far; null while there is none. */
    public Scan.@Nullable Report<RowIndex> matches() {
        Scan.Report<Sifting.Result> report = narrowest().report.get();
        return filter.get() == null
                ? null
                : new Scan.Report<>(report.result().passing(), report.scanned(), report.caughtUp());
    }

    /** What a record must pass to be a row and match the filter; null if all do. */
    public @Nullable Criterion criterion() {
        return narrowest().criterion;
    }

    /** When the records that pass {@link #criterion()} happened; null before any was read. Lock it to read it. */
    public @Nullable Density density() {
        return narrowest().result().density();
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
        return shown.criterion != null && !shown.report.get().caughtUp();
    }

    private Sieve narrowest() {
        return marked.criterion == null ? shown : marked;
    }

    private void rescan() {
        Criterion scope = scope();
        Criterion chosen = filter.get();
        Criterion both = chosen == null ? null : chosen.and(scope);
        watchFrom = session.analysis().extent().get().end();
        unsettled = false;
        marked.start(hidesOthers.get() ? null : both, false);
        shown.start(hidesOthers.get() && both != null ? both : scope, chosen == null);
        unsettled = true;
        update();
    }

    /** Lost records and the host's end concern every plugin. */
    private @Nullable Criterion scope() {
        int focus = session.focus().get();
        Predicate<CaptureRecord> test = record -> record.stamp().instance() == focus
                || (record.stamp().instance() == 0
                        && (record.kind() == RecordKind.GAP || record.kind() == RecordKind.FAULT));
        return focus == 0 ? source.get() : new Criterion("focus", test, false).and(source.get());
    }

    private void resume() {
        watchFrom = session.analysis().extent().get().end();
        update();
    }

    private void update() {
        Analysis.Extent extent = session.analysis().extent().get();
        RowIndex now = shown.criterion == null
                ? RowIndex.of(extent.first(), extent.end())
                : shown.result().passing();
        Cursor cursor = session.cursor();
        Scan.Report<RowIndex> matches = matches();
        long match =
                matches == null || !pausesOnMatch.get() ? -1 : matches.result().atOrAfter(watchFrom);
        listed = shown.folds ? unfolded(now, extent) : now;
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

    private RowIndex unfolded(RowIndex all, Analysis.Extent extent) {
        long scanned = shown.report.get().scanned();
        RowIndex kept = shown.result().listed();
        if (shown.criterion == null && (scanned == 0 || extent.end() - scanned > FAR_BEHIND)) {
            kept = kept.then(RowIndex.of(Math.max(scanned, extent.first()), extent.end()));
        }
        Overlay edits = session.overlay().get();
        return kept.with(Stream.of(
                        FindingsModel.of(session).shown().get().stream().map(Finding::record),
                        Bookmarks.of(session).list().stream().map(Bookmarks.Bookmark::record),
                        edits == null ? Stream.<Long>empty() : edits.edited())
                .flatMapToLong(records -> records.mapToLong(Long::longValue))
                .filter(all::contains)
                .toArray());
    }

    /** The running scan for one criterion. */
    private final class Sieve {
        private final ObjectProperty<Scan.Report<Sifting.Result>> report =
                new SimpleObjectProperty<>(new Scan.Report<>(Sifting.Result.NONE, 0, false));
        private @Nullable Scan<Sifting.Result> scan;
        private @Nullable Criterion criterion;
        private boolean folds;

        Sifting.Result result() {
            return report.get().result();
        }

        void start(@Nullable Criterion wanted, boolean folded) {
            criterion = wanted;
            folds = folded;
            refold();
            report.set(new Scan.Report<>(Sifting.Result.NONE, 0, false));
        }

        /** The rows stay as they are until the new scan reports. */
        void refold() {
            if (scan != null) {
                scan.cancel();
            }
            Criterion wanted = criterion;
            Folding how = folds ? folding.get() : null;
            scan = wanted == null && how == null
                    ? null
                    : new Scan<>(session, () -> new Sifting(session.analysis(), wanted, how), report::set);
        }
    }
}
