package org.atomscope.cli;

import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.check.internal.rules.CoverageCheck;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Severity;

/** What {@code check} and {@code test} print: the findings that were asked for, each once, less those of the baseline. */
final class Report {
    private record Key(String rule, Blame blame, String plugin, String site) {
        Key(Reported reported) {
            this(
                    // Whether a leaked block was ever sent in a message depends on the scenario.
                    reported.finding().rule().id().replace("reference-leaked", "heap-leaked"),
                    reported.finding().blame(),
                    reported.instance().uri(),
                    reported.site());
        }
    }

    private final Console console;
    private final ReportFormat format;
    private final Predicate<Reported> wanted;
    private final Baseline baseline;
    private final Map<Severity, Integer> printed = new EnumMap<>(Severity.class);
    private int accepted;
    private int checked;
    private int unchecked;
    private boolean notLoaded;

    Report(Console console, ReportFormat format, Predicate<Reported> wanted, Baseline baseline) {
        this.console = console;
        this.format = format;
        this.wanted = wanted;
        this.baseline = baseline;
    }

    /** Prints the findings of a capture, and returns them. */
    List<Reported> check(Capture capture) throws IOException {
        return print(capture.name(), List.of(Checked.of(capture, "", null)), reported -> true);
    }

    /**
     * Prints the findings of all runs of one plugin, and returns them. One that several runs or instances raise is
     * printed for the first in which it is worst. A plugin that loaded in no run makes the exit status 2.
     */
    List<Reported> test(String plugin, List<Checked> runs) throws IOException {
        Map<Key, Reported> chosen = new HashMap<>();
        for (Reported reported : findingsOf(runs)) {
            chosen.merge(
                    new Key(reported),
                    reported,
                    BinaryOperator.maxBy(Comparator.comparing(
                                    (Reported each) -> each.finding().severity())
                            .thenComparing(each -> each.finding().rule().id())));
        }
        notLoaded |= runs.stream().noneMatch(Checked::sawTraffic)
                && chosen.keySet().stream().anyMatch(key -> key.rule().equals(CoverageCheck.NOT_LOADED.id()));
        Set<Reported> once = identitySet(chosen.values());
        return print(plugin, runs, once::contains);
    }

    /** Ends the output, writes the baseline if that was asked for, and returns the exit status. */
    int finish() throws IOException {
        format.finish(new ReportFormat.Totals(printed, accepted, checked, unchecked));
        baseline.write(console, !notLoaded && checked > 0);
        return notLoaded
                ? Subcommand.BAD_INPUT
                : printed.containsKey(Severity.ERROR) ? Subcommand.FOUND : Subcommand.OK;
    }

    private List<Reported> print(String name, List<Checked> runs, Predicate<Reported> once) throws IOException {
        List<Reported> found =
                findingsOf(runs).stream().filter(once.and(wanted)).toList();
        List<Reported> fresh = baseline.unaccepted(found);
        accepted += found.size() - fresh.size();
        fresh.forEach(reported -> printed.merge(reported.finding().severity(), 1, Integer::sum));
        if (runs.stream().anyMatch(Checked::sawTraffic)) {
            checked++;
        } else {
            unchecked++;
            if (fresh.isEmpty()) {
                console.warn(name + ": " + ReportFormat.NOTHING_RAN);
            }
        }
        Set<Reported> shown = identitySet(fresh);
        format.print(
                name, runs.stream().map(run -> run.keeping(shown::contains)).toList());
        console.out().flush();
        return fresh;
    }

    static List<Reported> findingsOf(List<Checked> runs) {
        return runs.stream().flatMap(run -> run.findings().stream()).toList();
    }

    private static Set<Reported> identitySet(Collection<Reported> members) {
        Set<Reported> set = Collections.newSetFromMap(new IdentityHashMap<>());
        set.addAll(members);
        return set;
    }
}
