package org.atomscope.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.record.Catalog;

/** Findings for a person: in groups, the plugin's first and a line for each habit of the host, then a line of totals. */
final class TextReport implements ReportFormat {
    private final Console console;
    private final boolean hostInFull;
    private final Map<Severity, Integer> groupCounts = new EnumMap<>(Severity.class);

    TextReport(Console console, boolean hostInFull) {
        this.hostInFull = hostInFull;
        this.console = console;
    }

    @Override
    public void print(String name, List<Checked> runs) throws IOException {
        record Shown(FindingGroup group, Reported leader, Catalog catalog) {}
        List<Shown> groups = new ArrayList<>();
        for (Checked run : runs) {
            Map<Finding, Reported> reported = new LinkedHashMap<>();
            run.findings().forEach(each -> reported.put(each.finding(), each));
            for (FindingGroup group : FindingGroup.of(List.copyOf(reported.keySet()), run.catalog())) {
                groups.add(new Shown(group, Objects.requireNonNull(reported.get(group.leader())), run.catalog()));
            }
        }
        groups.sort(Comparator.comparing(Shown::group, FindingGroup.READING_ORDER));
        boolean habits = false;
        for (Shown shown : groups) {
            groupCounts.merge(shown.group.leader().severity(), 1, Integer::sum);
            if (shown.group.isHabit() && !hostInFull) {
                habits = true;
                console.println(heading(shown.group.leader())
                        + Text.printable("the host, for " + shown.group.where(shown.catalog) + ". "
                                + shown.group.leader().message()));
            } else {
                printInFull(shown.group, shown.leader);
            }
        }
        if (habits) {
            console.println("To see the host's faults in full, add --blame host.");
            console.println("");
        }
    }

    @Override
    public void finish(Totals totals) throws IOException {
        console.println(new Totals(groupCounts, totals.accepted(), totals.checked(), totals.unchecked()).sentence());
    }

    private void printInFull(FindingGroup group, Reported leader) throws IOException {
        int more = group.members().size() - 1;
        console.println(heading(leader.finding()) + leader.where() + (more == 0 ? "" : ", and " + more + " more"));
        for (String line : leader.lines(FindingText.others(group))) {
            console.println("  " + line);
        }
        console.println("");
    }

    private String heading(Finding finding) {
        Console.Style style =
                switch (finding.severity()) {
                    case ERROR -> Console.Style.RED;
                    case WARNING -> Console.Style.YELLOW;
                    case NOTE -> Console.Style.CYAN;
                };
        return console.paint(style, finding.severity().id()) + " "
                + console.paint(Console.Style.BOLD, finding.rule().id()) + ": ";
    }
}
