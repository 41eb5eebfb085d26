package org.atomscope.model.ledger;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Stamp;

/**
 * The rule {@code reference-growing}. It looks at a call site between cycles, so that references which come and go
 * within one do not count.
 */
final class Growth {
    private static final int LIMIT = 16;

    private record Key(int instance, String site) {}

    private static final class Site {
        private Step latest;
        private final Key key;
        private long held;
        private long heldBefore;
        private long floor;
        private long changedIn;
        private boolean reported;

        Site(Key key, Step first) {
            this.key = key;
            this.latest = first;
        }
    }

    private final Findings findings;
    private final Map<Key, Site> sites = new HashMap<>();
    private final Set<Site> changed = new LinkedHashSet<>();

    Growth(Findings findings) {
        this.findings = findings;
    }

    /** A reference has come to be held (1), or has ceased to be (-1). */
    void count(Reference reference, int change) {
        Step step = reference.last();
        Site site = sites.computeIfAbsent(new Key(reference.instance(), reference.site()), key -> new Site(key, step));
        site.held += change;
        if (change > 0 && reference.steps().size() == 1 && isRunning(step.stamp())) {
            site.latest = step;
        } else if (change > 0) {
            site.floor++;
        }
        if (changed.add(site)) {
            site.changedIn = step.stamp().cycle();
        }
    }

    boolean isWaiting() {
        return !changed.isEmpty();
    }

    /** Judges the instance's sites whose cycle is over by now. */
    void advance(Stamp now) {
        for (Iterator<Site> each = changed.iterator(); each.hasNext(); ) {
            Site site = each.next();
            if (site.key.instance == now.instance()
                    && (now.cycle() > site.changedIn || now.call() == Call.DEACTIVATE)) {
                each.remove();
                judge(site);
            }
        }
    }

    void forget(int instance) {
        changed.removeIf(site -> site.key.instance == instance);
    }

    private void judge(Site site) {
        if (site.held < site.heldBefore) {
            site.floor = site.held;
            site.reported = false;
        }
        site.floor = Math.min(site.floor, site.held);
        site.heldBefore = site.held;
        if (site.held - site.floor > LIMIT && !site.reported) {
            site.reported = true;
            String message =
                    "The references held from " + site.key.site + " have climbed to " + site.held + " without falling.";
            findings.report(new Finding(
                            OwnershipRules.GROWING,
                            Blame.PLUGIN,
                            site.key.instance,
                            site.key.site,
                            site.latest.record(),
                            message)
                    .withStack(site.latest.stack()));
        }
    }

    /** What is set up beforehand, or restored from a preset, is no growth. */
    private static boolean isRunning(Stamp stamp) {
        return stamp.cycle() >= 0 && stamp.call() != Call.RESTORE && stamp.call() != Call.CLEANUP;
    }
}
