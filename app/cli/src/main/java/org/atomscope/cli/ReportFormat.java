package org.atomscope.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Severity;

/** One way to print findings. */
interface ReportFormat {
    String NOTHING_RAN = "no plugin ran and there was no message, so nothing was checked";

    /**
     * What a report comes to.
     *
     * @param accepted how many findings the baseline has kept from being printed
     * @param checked how many captures or plugins had traffic to check
     * @param unchecked how many had none
     */
    record Totals(Map<Severity, Integer> printed, int accepted, int checked, int unchecked) {
        /** The last line for a person. It says "No findings" only of what was checked. */
        String sentence() {
            if (printed.isEmpty() && (checked == 0 || unchecked > 0)) {
                return checked == 0
                        ? "Nothing was checked."
                        : Text.count(unchecked, "plugin") + " did not run; the others have no new findings.";
            } else if (printed.isEmpty()) {
                return accepted == 0 ? "No findings." : "No findings beyond the " + accepted + " in the baseline.";
            }
            return count(Severity.ERROR) + ", " + count(Severity.WARNING) + ", " + count(Severity.NOTE) + "."
                    + (accepted == 0 ? "" : " The baseline accepts " + accepted + " more.");
        }

        private String count(Severity severity) {
            return Text.count(printed.getOrDefault(severity, 0), severity.id());
        }
    }

    /** Prints the findings of one capture, or of all runs of one plugin. The name is that of the capture or plugin. */
    void print(String name, List<Checked> runs) throws IOException;

    /** Ends the output. */
    void finish(Totals totals) throws IOException;
}
