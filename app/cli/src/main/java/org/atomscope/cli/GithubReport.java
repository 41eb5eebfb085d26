package org.atomscope.cli;

import java.io.IOException;
import java.util.List;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;

/** Findings as workflow commands of GitHub Actions, which annotate a pull request. */
final class GithubReport implements ReportFormat {
    private final Console console;
    private final Repository repository;

    GithubReport(Console console, Repository repository) {
        this.console = console;
        this.repository = repository;
    }

    @Override
    public void print(String name, List<Checked> runs) throws IOException {
        for (Reported reported : Report.findingsOf(runs)) {
            Finding finding = reported.finding();
            String file = repository.relative(finding.file());
            String command = finding.severity() == Severity.NOTE
                    ? "notice"
                    : finding.severity().id();
            String source = file == null
                    ? ""
                    : "file=" + property(file) + (finding.line() > 0 ? ",line=" + finding.line() : "") + ",";
            console.println("::" + command + " " + source + "title="
                    + property(finding.rule().id()) + "::" + data(reported.text()));
        }
    }

    @Override
    public void finish(Totals totals) throws IOException {
        console.println(totals.sentence());
    }

    private static String data(String text) {
        return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }

    private static String property(String text) {
        return data(Text.printable(text)).replace(":", "%3A").replace(",", "%2C");
    }
}
