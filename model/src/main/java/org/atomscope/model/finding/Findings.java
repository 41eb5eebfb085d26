package org.atomscope.model.finding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.internal.StackSites;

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

    private record Crash(int instance, long from, long record) {}

    private final Catalog catalog;
    private final List<Crash> crashes = new ArrayList<>();
    private final Map<Integer, StackEntry.Frame> sites = new HashMap<>();
    private final Map<Key, Folded> folded = new LinkedHashMap<>();
    private int markCount;
    private long version;

    /** With no catalog, the findings name no file and line. */
    public Findings() {
        this(new Catalog());
    }

    /** The catalog has the stacks from which findings get their file and line. */
    public Findings(Catalog catalog) {
        this.catalog = catalog;
    }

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

    /** Notes that an instance crashed or hung at a record, and from which record on a host's fault came just before. */
    public synchronized void noteCrash(int instance, long from, long record) {
        crashes.add(new Crash(instance, from, record));
        version++;
    }

    /** Grows with every change, so that a view can tell when to look again. */
    public synchronized long version() {
        return version;
    }

    /** In the order of their first records. */
    public synchronized List<Finding> list() {
        return folded.values().stream()
                .map(this::complete)
                .sorted(Comparator.comparingLong(Finding::record))
                .toList();
    }

    /** Those that happened at a record, the worst first. */
    public synchronized List<Finding> at(long record) {
        List<Finding> found = new ArrayList<>(0);
        for (Folded each : folded.values()) {
            if (each.marks.atOrAfter(record) == record) {
                found.add(complete(each));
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
                .filter(each -> test.test(complete(each)))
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

    /** Adds what is worked out only when a finding is read, since most occurrences just raise a count. */
    private Finding complete(Folded each) {
        Finding finding = each.finding;
        List<StackEntry.Frame> frames = catalog.stack(finding.stack());
        if (finding.file().isEmpty() && !frames.isEmpty()) {
            StackEntry.Frame site = sites.computeIfAbsent(finding.stack(), unused -> StackSites.site(frames));
            finding = site.file().isEmpty() ? finding : finding.atSource(site.file(), site.line());
        }
        if (finding.blame() == Blame.HOST
                && !finding.beforeCrash()
                && crashes.stream().anyMatch(crash -> precedes(each, crash))) {
            finding = finding.asBeforeCrash();
        }
        each.finding = finding;
        return finding;
    }

    private static boolean precedes(Folded each, Crash crash) {
        return each.finding.instance() == crash.instance() && each.marks.before(crash.record()) >= crash.from();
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
