package org.atomscope.desktop.analysis;

import java.util.List;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.state.Statistics;

/**
 * How far the analysis has come, and what it has found by then.
 *
 * @param analysed the number of the first record that has not been read
 * @param finished nothing is left to read, and the final verdicts are in
 * @param cutShort the file has no end, and nothing is writing it
 * @param problems a line for each damaged part of the file
 */
public record Progress(
        long analysed,
        boolean finished,
        boolean cutShort,
        Statistics.Totals totals,
        long referencesHeld,
        List<Finding> findings,
        List<String> problems) {
    static final Progress NONE =
            new Progress(0, false, false, new Statistics.Totals(0, 0, 0, 0, 0, 0), 0, List.of(), List.of());

    /** Whether records are missing, so that what is counted from the others may be too low or too high. */
    public boolean lostRecords() {
        return cutShort
                || totals.dropped() > 0
                || !problems.isEmpty()
                || findings.stream().anyMatch(finding -> finding.rule().id().equals("capture-incomplete"));
    }
}
