package org.atomscope.model.finding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The findings of a capture, folded into one for each rule, instance and place, and the records that they mark. Safe
 * across threads.
 */
public final class Findings {
    /** Past this many marked records, a finding marks only its first. Counts stay exact. */
    public static final int MAX_MARKS = 2_000_000;

    private record Key(String rule, int instance, String place) {}

    private static final class Folded {
        private final Marks marks = new Marks();
        private Finding finding;

        Folded(Finding finding) {
            this.finding = finding;
        }
    }

    private final Map<Key, Folded> folded = new LinkedHashMap<>();
    private int markCount;
    private long version;

    /** Adds an occurrence. */
    public synchronized void report(Finding finding) {
        fold(finding, true);
    }

    /** Sets the verdict on a rule, instance and place anew, count and message too. Records marked before stay so. */
    public synchronized void replace(Finding finding) {
        fold(finding, false);
    }

    /** Takes back a verdict that later facts have overturned. */
    public synchronized void retract(Rule rule, int instance, String place) {
        Folded gone = folded.remove(new Key(rule.id(), instance, place));
        if (gone != null) {
            markCount -= gone.marks.size();
            version++;
        }
    }

    /** Grows with every change, so that a view can tell when to look again. */
    public synchronized long version() {
        return version;
    }

    /** In the order of their first records. */
    public synchronized List<Finding> list() {
        return folded.values().stream()
                .map(each -> each.finding)
                .sorted(Comparator.comparingLong(Finding::record))
                .toList();
    }

    /** Those that happened at a record, the worst first. */
    public synchronized List<Finding> at(long record) {
        List<Finding> found = new ArrayList<>(0);
        for (Folded each : folded.values()) {
            if (each.marks.atOrAfter(record) == record) {
                found.add(each.finding);
            }
        }
        found.sort(Comparator.comparing(Finding::severity).reversed());
        return found;
    }

    /** The first marked record after this one, or -1. */
    public long next(long record) {
        return next(record, finding -> true);
    }

    /** The first record after this one that is marked by a finding which passes a test, or -1. */
    public synchronized long next(long record, Predicate<Finding> test) {
        return folded.values().stream()
                .filter(each -> test.test(each.finding))
                .mapToLong(each -> each.marks.atOrAfter(record + 1))
                .filter(mark -> mark >= 0)
                .min()
                .orElse(-1);
    }

    /** The last marked record before this one, or -1. */
    public synchronized long previous(long record) {
        return folded.values().stream()
                .mapToLong(each -> each.marks.before(record))
                .max()
                .orElse(-1);
    }

    private void fold(Finding finding, boolean add) {
        Key key = new Key(finding.rule().id(), finding.instance(), finding.place());
        Folded known = folded.get(key);
        if (known == null) {
            known = new Folded(finding);
            folded.put(key, known);
        } else {
            known.finding = add ? known.finding.plus(finding) : finding;
        }
        if ((markCount < MAX_MARKS || known.marks.size() == 0) && known.marks.add(finding.record())) {
            markCount++;
        }
        version++;
    }
}
