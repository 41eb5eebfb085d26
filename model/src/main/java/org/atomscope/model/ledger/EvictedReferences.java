package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the id, site and state of unsettled references for whose histories there is no room, so that counts stay
 * exact when one turns up again. The tap's numbers mostly rise in step with the ids, so each costs about one bit.
 */
final class EvictedReferences {
    private static final int MAX_RUNS = 100_000;
    private static final int MAX_RUN_IDS = 1 << 20;

    /** The most ids that may lie between two members of a run. */
    private static final int MAX_SKIP = 1024;

    /** What is left of a reference. */
    record Found(long id, Site site, ReferenceState state) {}

    /** References of one site and state. Member {@code i} has id {@code firstId + i}, and its number is on a line. */
    private static final class Run {
        private final BitSet members = new BitSet(1);
        private final Reference.Kind kind;
        private final long firstId;
        private final long firstNumber;
        private ReferenceState state;
        private long slope;

        Run(History first) {
            kind = first.kind;
            firstId = first.id;
            firstNumber = first.number;
            state = first.state;
            members.set(0);
        }

        boolean add(History history) {
            long index = history.id - firstId;
            long rise = history.number - firstNumber;
            if (history.kind != kind
                    || history.state != state
                    || index <= 0
                    || index >= Math.min(MAX_RUN_IDS, members.length() + MAX_SKIP)
                    || rise <= 0
                    || rise % index != 0
                    || (slope != 0 && rise / index != slope)) {
                return false;
            }
            slope = rise / index;
            members.set((int) index);
            return true;
        }

        /** The index of the member with this number, which is no member from now on; or -1. */
        int remove(long number) {
            long rise = number - firstNumber;
            long index = slope == 0 ? 0 : rise / slope;
            if (index * slope != rise || index >= MAX_RUN_IDS || !members.get((int) index)) {
                return -1;
            }
            members.clear((int) index);
            return (int) index;
        }
    }

    private static final class SiteRuns {
        private final Site site;
        private final TreeMap<Long, Run> byFirstNumber = new TreeMap<>();
        private @Nullable Run latest;
        private long highest = Long.MIN_VALUE;

        SiteRuns(Site site) {
            this.site = site;
        }
    }

    private final Map<Site, SiteRuns> bySite = new HashMap<>();
    private final List<SiteRuns> sites = new ArrayList<>();
    private int runs;

    /** False if there is no room. */
    boolean add(History history) {
        SiteRuns site = bySite.get(history.site);
        if (site == null) {
            site = new SiteRuns(history.site);
            bySite.put(history.site, site);
            sites.add(site);
        }
        if (site.latest == null || !site.latest.add(history)) {
            if (runs == MAX_RUNS || site.byFirstNumber.containsKey(history.number)) {
                return false;
            }
            runs++;
            site.latest = new Run(history);
            site.byFirstNumber.put(history.number, site.latest);
        }
        site.highest = Math.max(site.highest, history.number);
        return true;
    }

    @Nullable
    Found remove(Reference.Kind kind, int process, long number) {
        for (int i = 0; i < sites.size(); i++) {
            SiteRuns site = sites.get(i);
            Map.Entry<Long, Run> entry = number <= site.highest && site.site.process == process
                    ? site.byFirstNumber.floorEntry(number)
                    : null;
            if (entry != null && entry.getValue().kind == kind) {
                Run run = entry.getValue();
                int index = run.remove(number);
                if (index >= 0) {
                    return new Found(run.firstId + index, site.site, run.state);
                }
            }
        }
        return null;
    }

    /** Gives a new state to those that are held in some processes, and tells how many that were at each site. */
    void settleHeld(IntPredicate process, ReferenceState state, ObjIntConsumer<Site> settled) {
        for (SiteRuns site : sites) {
            for (Run run : process.test(site.site.process) ? site.byFirstNumber.values() : List.<Run>of()) {
                if (run.state == ReferenceState.HELD) {
                    run.state = state;
                    settled.accept(site.site, run.members.cardinality());
                }
            }
        }
    }
}
