package org.atomscope.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.finding.internal.FindingGroup;

/** Findings for a person: in groups, the plugin's first and a line for each habit of the host, then a line of totals. */
final class TextReport implements ReportFormat {
    private final Console console;
    private final boolean hostInFull;
    private final Map<Severity, Integer> totals = new EnumMap<>(Severity.class);

    TextReport(Console console, boolean hostInFull) {
        this.hostInFull = hostInFull;
        this.console = console;
    }

    @Override
    public void print(Capture capture, List<Finding> findings) throws IOException {
        boolean habits = false;
        for (FindingGroup group : FindingGroup.of(findings, capture.catalog())) {
            Finding finding = group.leader();
            totals.merge(finding.severity(), 1, Integer::sum);
            Console.Style style =
                    switch (finding.severity()) {
                        case ERROR -> Console.Style.RED;
                        case WARNING -> Console.Style.YELLOW;
                        case NOTE -> Console.Style.CYAN;
                    };
            String heading = console.paint(style, finding.severity().id()) + " "
                    + console.paint(Console.Style.BOLD, finding.rule().id()) + ": ";
            if (group.isHabit() && !hostInFull) {
                habits = true;
                console.println(heading
                        + Text.printable("the host, for " + group.where(capture.catalog()) + ". " + finding.message()));
                continue;
            }
            int more = group.members().size() - 1;
            console.println(
                    heading + FindingText.where(capture, finding) + (more == 0 ? "" : ", and " + more + " more"));
            List<String> lines = new ArrayList<>(FindingText.details(capture, finding));
            lines.addAll(lines.size() - 1, FindingText.others(group));
            for (String line : lines) {
                console.println("  " + line);
            }
            console.println("");
        }
        if (habits) {
            console.println("To see the host's faults in full, add --blame host.");
            console.println("");
        }
        console.out().flush();
    }

    @Override
    public void finish() throws IOException {
        console.println(
                totals.isEmpty()
                        ? "No findings."
                        : total(Severity.ERROR) + ", " + total(Severity.WARNING) + ", " + total(Severity.NOTE) + ".");
    }

    private String total(Severity severity) {
        return Text.count(totals.getOrDefault(severity, 0), severity.id());
    }
}
