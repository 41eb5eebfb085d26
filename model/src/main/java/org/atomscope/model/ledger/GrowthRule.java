package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Stamp;

/**
 * The rule {@code reference-growing}. It looks at a call site between cycles, so that references which come and go
 * within one do not count.
 */
final class GrowthRule {
    private static final int LIMIT = 16;

    /** What the rule knows of one site. */
    static final class Counts {
        private long held;
        private long heldBefore;

        /** The number held from which the present climb counts. */
        private long floor;

        private long latestRecord;
        private int latestStack;
        private long changedIn;
        private boolean changed;
        private boolean reported;
    }

    private final Findings findings;
    private final List<Site> changed = new ArrayList<>();

    GrowthRule(Findings findings) {
        this.findings = findings;
    }

    /** A reference has come to be held: a new one, or one that was in doubt. */
    void held(Site site, Step step, boolean isNew) {
        site.growth.held++;
        if (isNew && isRunning(step.stamp())) {
            site.growth.latestRecord = step.record();
            site.growth.latestStack = step.stack();
        } else {
            site.growth.floor++;
        }
        noteChange(site, step.stamp());
    }

    void released(Site site, int count, Stamp stamp) {
        site.growth.held -= count;
        noteChange(site, stamp);
    }

    /** Judges the instance's sites whose cycle is over by now. */
    void advance(Stamp now) {
        for (int i = changed.size() - 1; i >= 0; i--) {
            Site site = changed.get(i);
            if (site.instance == now.instance()
                    && (now.cycle() > site.growth.changedIn || now.call() == Call.DEACTIVATE)) {
                changed.remove(i);
                site.growth.changed = false;
                judge(site, site.growth);
            }
        }
    }

    /** An instance that has been cleaned up has no more cycles. */
    void forget(int instance) {
        changed.removeIf(site -> site.instance == instance);
    }

    private void noteChange(Site site, Stamp stamp) {
        if (!site.growth.changed && stamp.call() != Call.CLEANUP && stamp.call() != Call.UNLOAD) {
            site.growth.changed = true;
            site.growth.changedIn = stamp.cycle();
            changed.add(site);
        }
    }

    private void judge(Site site, Counts counts) {
        if (counts.held < counts.heldBefore) {
            counts.floor = counts.held;
            counts.reported = false;
        }
        counts.floor = Math.min(counts.floor, counts.held);
        counts.heldBefore = counts.held;
        if (counts.held - counts.floor > LIMIT && !counts.reported) {
            counts.reported = true;
            String message =
                    "The references held from " + site.name + " have climbed to " + counts.held + " without falling.";
            findings.report(new Finding(
                            OwnershipRules.GROWING,
                            Blame.PLUGIN,
                            site.instance,
                            site.name,
                            counts.latestRecord,
                            message)
                    .withStack(counts.latestStack));
        }
    }

    /** What is set up beforehand, or restored from a preset, is no growth. */
    private static boolean isRunning(Stamp stamp) {
        return stamp.cycle() >= 0 && stamp.call() != Call.RESTORE && stamp.call() != Call.CLEANUP;
    }
}
