package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The references of every kind: it numbers them, counts them by state, and keeps their histories. {@link BlobTracker}
 * and {@link HeapTracker} give the verdicts.
 */
final class ReferenceTable {
    /** Past this many unsettled references, the older ones leave memory, bar the very first. */
    static final int MAX_UNSETTLED = 50_000;

    /** With no history to show, no more are kept than fit a processor's cache. */
    private static final int MAX_UNSETTLED_FOR_COUNTS = 8192;

    private final Catalog catalog;
    private final Findings findings;
    private final Sites sites;
    private final Causes causes;
    private final GrowthRule growth;
    private final FindingTotals totals;
    private final Consumer<History> onEviction;
    private final HistoryArchive archive = new HistoryArchive();
    private final HeldCurve curve = new HeldCurve();
    private final EvictedReferences evicted = new EvictedReferences();
    private final Set<History> firstUnsettled = new LinkedHashSet<>();
    private final Set<History> laterUnsettled = new LinkedHashSet<>();
    private final long[] counts = new long[ReferenceState.values().length];
    private boolean keepsHistories = true;
    private long lastId;
    private long version;

    /** {@code onEviction} must let go of the history that it is given. */
    ReferenceTable(Catalog catalog, Findings findings, Consumer<History> onEviction) {
        this.catalog = catalog;
        this.findings = findings;
        this.onEviction = onEviction;
        this.sites = new Sites(catalog);
        this.causes = new Causes(catalog);
        this.growth = new GrowthRule(findings);
        this.totals = new FindingTotals(findings);
    }

    /** Whether a reference in this state may still be released, or be found leaked. */
    static boolean isUnsettled(ReferenceState state) {
        return state == ReferenceState.HELD || state == ReferenceState.STILL_HELD || state == ReferenceState.UNSURE;
    }

    Catalog catalog() {
        return catalog;
    }

    Findings findings() {
        return findings;
    }

    FindingTotals totals() {
        return totals;
    }

    Sites sites() {
        return sites;
    }

    Causes causes() {
        return causes;
    }

    GrowthRule growth() {
        return growth;
    }

    HistoryArchive archive() {
        return archive;
    }

    HeldCurve curve() {
        return curve;
    }

    long count() {
        return lastId;
    }

    long count(ReferenceState state) {
        return counts[state.ordinal()];
    }

    long version() {
        return version;
    }

    boolean keepsHistories() {
        return keepsHistories;
    }

    void keepNoHistories() {
        keepsHistories = false;
    }

    /** Begins a history. The caller fills in what it refers to. */
    History open(Reference.Kind kind, Site site, long number, Step first) {
        History history = new History(++lastId, kind, site, number, first);
        counts[history.state.ordinal()]++;
        step(history, first, true);
        return history;
    }

    /** Goes on with a reference that has left memory; null if there is none of that number. */
    @Nullable
    History resume(Reference.Kind kind, int process, long number, long record, Stamp stamp) {
        EvictedReferences.Found found = evicted.remove(kind, process, number);
        if (found == null) {
            return null;
        }
        String text = "made earlier; those steps are no longer in memory";
        Step first = Step.of(record, stamp, text, found.state()).withStack(found.site().stack);
        History history = new History(found.id(), kind, found.site(), number, first);
        history.resumed = true;
        history.state = found.state();
        step(history, first);
        follow(history);
        return history;
    }

    /** Adds a step, whose record must not lie before the history's last. Any state may follow any other. */
    void step(History history, Step step) {
        step(history, step, false);
    }

    /** Notes that the message at a record carries the reference, without adding a step. */
    void carriedBy(History history, long record) {
        if (keepsHistories) {
            history.keepCarrier(record);
            archive.update(history, record);
            version++;
        }
    }

    /** Gives a new state to all that is held in some processes. */
    void settleHeld(IntPredicate process, long record, Stamp stamp, String text, ReferenceState state) {
        List<History> unsettled = new ArrayList<>(firstUnsettled);
        unsettled.addAll(laterUnsettled);
        for (History history : unsettled) {
            if (history.state == ReferenceState.HELD && process.test(history.site.process)) {
                long at = Math.max(record, history.lastRecord);
                step(history, Step.of(at, stamp, text, state).in(Lane.HOST));
            }
        }
        evicted.settleHeld(process, state, (site, count) -> {
            growth.released(site, count, stamp);
            recount(ReferenceState.HELD, state, count, record, stamp);
            version++;
        });
    }

    private void step(History history, Step step, boolean isFirst) {
        ReferenceState before = history.state;
        ReferenceState after = step.state();
        history.state = after;
        history.lastRecord = step.record();
        history.lastStack = step.stack() == 0 ? history.lastStack : step.stack();
        history.atFault |= step.fault() != null;
        version++;
        if (keepsHistories) {
            history.keep(step);
            archive.update(history, step.record());
        }
        if (before == after) {
            return;
        }
        if (after == ReferenceState.HELD) {
            growth.held(history.site, step, isFirst);
        } else if (before == ReferenceState.HELD) {
            growth.released(history.site, 1, step.stamp());
        }
        recount(before, after, 1, step.record(), step.stamp());
        if (!isUnsettled(after)) {
            unsettledLike(history).remove(history);
        } else if (!isUnsettled(before)) {
            follow(history);
            evictOldest(step);
        }
    }

    private void follow(History history) {
        unsettledLike(history).add(history);
    }

    private void evictOldest(Step now) {
        while (laterUnsettled.size() > (keepsHistories ? MAX_UNSETTLED : MAX_UNSETTLED_FOR_COUNTS)) {
            History oldest = laterUnsettled.iterator().next();
            if (!evicted.add(oldest)) {
                String text = "too many references are held to follow this one";
                step(oldest, Step.of(now.record(), now.stamp(), text, ReferenceState.UNSURE));
            }
            laterUnsettled.remove(oldest);
            archive.forget(oldest);
            onEviction.accept(oldest);
        }
    }

    private Set<History> unsettledLike(History history) {
        return history.id <= HistoryArchive.FIRST ? firstUnsettled : laterUnsettled;
    }

    private void recount(ReferenceState before, ReferenceState after, int count, long record, Stamp stamp) {
        counts[before.ordinal()] -= count;
        counts[after.ordinal()] += count;
        boolean leaks = before == ReferenceState.LEAKED || after == ReferenceState.LEAKED;
        if (keepsHistories && (leaks || before.isUnreleased() != after.isUnreleased())) {
            long leaked = count(ReferenceState.LEAKED);
            long unreleased = leaked + count(ReferenceState.HELD) + count(ReferenceState.STILL_HELD);
            curve.add(new Ledger.Level(record, stamp.time(), unreleased, leaked, unreleased));
        }
    }
}
