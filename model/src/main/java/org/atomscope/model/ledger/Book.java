package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Stamp;

/**
 * Where the trackers write down references of every kind. It numbers them, counts them, and watches for growth, gaps
 * and the end of the recording. The trackers give the verdicts.
 */
final class Book {
    /** Past this many references held at once, the oldest are given up as unsure. */
    static final int MAX_HELD = 50_000;

    private final Catalog catalog;
    private final Findings findings;
    private final Causes causes;
    private final Growth growth;
    private final Archive archive = new Archive();
    private final HeldCurve curve = new HeldCurve();
    private final Set<Life> held = new LinkedHashSet<>();
    private long lastId;
    private long unreleased;
    private long leaked;
    private long version;

    Book(Catalog catalog, Findings findings) {
        this.catalog = catalog;
        this.findings = findings;
        this.causes = new Causes(catalog);
        this.growth = new Growth(findings);
    }

    Catalog catalog() {
        return catalog;
    }

    Findings findings() {
        return findings;
    }

    Causes causes() {
        return causes;
    }

    Growth growth() {
        return growth;
    }

    Archive archive() {
        return archive;
    }

    HeldCurve curve() {
        return curve;
    }

    long count() {
        return lastId;
    }

    long version() {
        return version;
    }

    int processOf(int instance) {
        return catalog.instance(instance).definition().process();
    }

    /** Begins a life. The parameters are those of {@link Reference}. */
    Life open(Reference.Kind kind, Referent referent, int instance, String site, long cause, Step first) {
        Life life = new Life(new Reference(++lastId, kind, referent, instance, site, cause, List.of(first)));
        changed(life, ReferenceState.RELEASED);
        if (held.size() > MAX_HELD) {
            Iterator<Life> oldest = held.iterator();
            String text = "too many references are held to follow this one";
            step(oldest.next(), Step.of(first.record(), first.stamp(), text, ReferenceState.UNSURE));
        }
        return life;
    }

    /** Adds a step, whose record must not lie before the life's last. Any state may follow any other. */
    void step(Life life, Step step) {
        ReferenceState before = life.state();
        archive.unlink(life, life.add(step));
        archive.link(life, step.record());
        changed(life, before);
    }

    /** Notes that the message at a record carries the reference, without adding a step. */
    void carriedBy(Life life, long record) {
        archive.unlink(life, life.addCarrier(record));
        archive.link(life, record);
        version++;
    }

    /** Gives a new state to all that is held in some processes. */
    void settleHeld(IntPredicate process, long record, Stamp stamp, String text, ReferenceState state) {
        for (Life life : new ArrayList<>(held)) {
            if (process.test(life.reference().referent().process())) {
                long at = Math.max(record, life.reference().last().record());
                step(life, Step.of(at, stamp, text, state).in(Lane.HOST));
            }
        }
    }

    private void changed(Life life, ReferenceState before) {
        ReferenceState after = life.state();
        version++;
        archive.file(life);
        int holding = difference(before == ReferenceState.HELD, after == ReferenceState.HELD);
        if (holding != 0) {
            growth.count(life.reference(), holding);
            if (holding > 0) {
                held.add(life);
            } else {
                held.remove(life);
            }
        }
        int moreUnreleased = difference(before.isUnreleased(), after.isUnreleased());
        int moreLeaked = difference(before == ReferenceState.LEAKED, after == ReferenceState.LEAKED);
        if (moreUnreleased != 0 || moreLeaked != 0) {
            unreleased += moreUnreleased;
            leaked += moreLeaked;
            Step step = life.reference().last();
            curve.add(new Ledger.Level(step.record(), step.stamp().time(), unreleased, leaked, unreleased));
        }
    }

    private static int difference(boolean before, boolean after) {
        return Boolean.compare(after, before);
    }
}
