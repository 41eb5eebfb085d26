package org.atomscope.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;

/** Checks one capture or several, and prints the findings that were asked for. */
final class Report {
    private final ReportFormat format;
    private final Predicate<Finding> wanted;
    private boolean failed;

    Report(ReportFormat format, Predicate<Finding> wanted) {
        this.format = format;
        this.wanted = wanted;
    }

    /** Returns the findings that were printed. */
    List<Finding> check(Capture capture) throws IOException {
        Checker checker = new Checker(capture.catalog());
        capture.read(checker);
        List<Finding> findings =
                checker.findings().list().stream().filter(wanted).toList();
        failed |= findings.stream().anyMatch(finding -> finding.severity() == Severity.ERROR);
        format.print(capture, findings);
        return findings;
    }

    /** Ends the output, and returns the exit status. */
    int finish() throws IOException {
        format.finish();
        return failed ? Subcommand.FOUND : Subcommand.OK;
    }
}
