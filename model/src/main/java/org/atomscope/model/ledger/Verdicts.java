package org.atomscope.model.ledger;

import java.util.HashMap;
import java.util.Map;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.jspecify.annotations.Nullable;

/** Reports findings in a way that lets one occurrence be taken back, and counts a leaked blob's bytes once. */
final class Verdicts {
    private static final int MAX_BLOBS = 4096;

    /** An occurrence that can be taken back. */
    record Given(Key key, @Nullable Referent leaked) {}

    /** What makes occurrences one finding. */
    record Key(Rule rule, int instance, String place) {}

    private static final class Tally {
        private final Recent<Referent, Integer> leaks = new Recent<>(MAX_BLOBS);
        private Finding first;
        private long count;
        private long bytes;

        Tally(Finding first) {
            this.first = first;
        }

        /** Returns by how many bytes the leak has changed. */
        long countLeak(Referent blob, int change) {
            Integer known = leaks.get(blob);
            int before = known == null ? Math.max(0, -change) : known;
            leaks.put(blob, before + change);
            long more = before == 0 || before + change == 0 ? change * blob.size() : 0;
            bytes += more;
            return more;
        }
    }

    private final Findings findings;
    private final Map<Key, Tally> tallies = new HashMap<>();

    Verdicts(Findings findings) {
        this.findings = findings;
    }

    Given give(Finding finding, @Nullable Referent leaked) {
        Key key = new Key(finding.rule(), finding.instance(), finding.place());
        Tally tally = tallies.computeIfAbsent(key, unused -> new Tally(finding));
        if (finding.record() < tally.first.record()) {
            tally.first = finding;
        }
        tally.count++;
        findings.report(leaked == null ? finding : finding.withBytes(tally.countLeak(leaked, 1)));
        return new Given(key, leaked);
    }

    void takeBack(Given given) {
        Key key = given.key;
        Tally tally = tallies.get(key);
        if (tally == null) {
            return;
        }
        if (--tally.count == 0) {
            tallies.remove(key);
            findings.retract(key.rule, key.instance, key.place);
            return;
        }
        Finding rest = tally.first.withCount(tally.count);
        if (given.leaked != null) {
            tally.countLeak(given.leaked, -1);
            rest = rest.withBytes(tally.bytes);
        }
        findings.replace(rest);
    }
}
