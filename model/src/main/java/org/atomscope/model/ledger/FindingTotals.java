package org.atomscope.model.ledger;

import java.util.HashMap;
import java.util.Map;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.jspecify.annotations.Nullable;

/** Reports findings so that single occurrences can be taken back, and so that a repeat needs no message of its own. */
final class FindingTotals {
    private static final int MAX_BLOBS = 4096;

    private record Key(String rule, int instance, String place) {}

    /** The occurrences of one rule for an instance in one place. */
    final class Total {
        private final LruMap<Long, Integer> leaksOfBlob = new LruMap<>(MAX_BLOBS);
        private @Nullable Finding shown;
        private long count;
        private long bytes;

        long count() {
            return count;
        }

        long bytes() {
            return bytes;
        }

        void add(Finding finding) {
            if (shown == null
                    || finding.severity().compareTo(shown.severity()) > 0
                    || (finding.severity() == shown.severity() && finding.record() < shown.record())) {
                shown = finding;
            }
            count += finding.count();
            bytes += Math.max(0, finding.bytes());
            findings.report(finding);
        }

        /**
         * Counts one more like those before, unless it is the one that the finding should show.
         *
         * @param leaked bytes, or -1 if the rule is not about that
         * @return false if the caller must {@link #add} it, with a message
         */
        boolean addRepeat(History history, long record, long leaked, boolean unsure) {
            Finding like = shown;
            if (like == null || (like.unsure() && !unsure) || (record < like.record() && !history.resumed)) {
                return false;
            }
            // The record at which a resumed reference began is no longer known.
            long at = history.resumed ? like.record() : record;
            add(new Finding(like.rule(), like.blame(), like.instance(), like.place(), at, like.message())
                    .withSeverity(like.severity())
                    .withBytes(leaked));
            return true;
        }

        void takeBack(long occurrences, long leaked) {
            Finding like = shown;
            if (like == null) {
                return;
            }
            count -= occurrences;
            bytes -= leaked;
            if (count > 0) {
                findings.replace(like.withCount(count).withBytes(like.bytes() < 0 ? -1 : bytes));
            } else {
                findings.retract(like.rule(), like.instance(), like.place());
                shown = null;
                count = 0;
                bytes = 0;
            }
        }

        /** Counts one more, or one less, leaked reference to a blob. Returns its size if it is the only one, else 0. */
        long countBlob(History history, int change) {
            Integer known = leaksOfBlob.get(history.target);
            int before = known == null ? Math.max(0, -change) : known;
            leaksOfBlob.put(history.target, before + change);
            return before == 0 || before + change == 0 ? history.size : 0;
        }
    }

    private final Findings findings;
    private final Map<Key, Total> totals = new HashMap<>();

    FindingTotals(Findings findings) {
        this.findings = findings;
    }

    Total of(Rule rule, int instance, String place) {
        return totals.computeIfAbsent(new Key(rule.id(), instance, place), unused -> new Total());
    }

    Total add(Finding finding) {
        Total total = of(finding.rule(), finding.instance(), finding.place());
        total.add(finding);
        return total;
    }
}
