package org.atomscope.cli;

import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;

/** Findings for a person: the worst first, then a line of totals. */
final class TextReport implements ReportFormat {
    private final Console console;
    private final Map<Severity, Integer> totals = new EnumMap<>(Severity.class);

    TextReport(Console console) {
        this.console = console;
    }

    @Override
    public void print(Capture capture, List<Finding> findings) throws IOException {
        for (Finding finding : findings.stream()
                .sorted(Comparator.comparing(Finding::severity).reversed())
                .toList()) {
            totals.merge(finding.severity(), 1, Integer::sum);
            Console.Style style =
                    switch (finding.severity()) {
                        case ERROR -> Console.Style.RED;
                        case WARNING -> Console.Style.YELLOW;
                        case NOTE -> Console.Style.CYAN;
                    };
            console.println(console.paint(style, finding.severity().id()) + " "
                    + console.paint(Console.Style.BOLD, finding.rule().id()) + ": "
                    + FindingText.where(capture, finding));
            for (String line : FindingText.details(capture, finding)) {
                console.println("  " + line);
            }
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
