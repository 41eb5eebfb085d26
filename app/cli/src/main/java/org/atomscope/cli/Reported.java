package org.atomscope.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.atomscope.model.Text;
import org.atomscope.model.check.internal.rules.CoverageCheck;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.internal.StackSites;
import org.jspecify.annotations.Nullable;

/**
 * A finding as a report prints it.
 *
 * @param where the instance and the place, safe to print
 * @param details lines for a person, safe to print; the last is the fix
 * @param hex the first bytes at fault, or empty
 * @param scenario the scenario of {@code test} that raised it, or empty
 * @param capture where {@code test} has kept its capture, or null
 */
record Reported(
        Finding finding,
        Instance instance,
        List<StackEntry.Frame> stack,
        String where,
        List<String> details,
        String hex,
        String scenario,
        @Nullable Path capture) {
    static final int MAX_BYTES = 256;

    /** The part of a call site that an edit elsewhere in the file, or another compiler, would change. */
    private static final Pattern POSITION = Pattern.compile(":\\d+(?=\\)|$)|\\+0x\\p{XDigit}+");

    /** Whether it says that something was not checked. */
    boolean isAboutCoverage() {
        return finding.rule().equals(CoverageCheck.INCOMPLETE) || finding.rule().equals(CoverageCheck.NOT_LOADED);
    }

    /** The place, and the plugin's own line if there is a stack. */
    String site() {
        String site = StackSites.describe(stack);
        return finding.place().contains(site) ? finding.place() : finding.place() + ", " + site;
    }

    /** The same without line numbers and offsets. */
    String stableSite() {
        return POSITION.matcher(site()).replaceAll("");
    }

    /** The details, with the scenario, the capture and some further lines before the fix. */
    List<String> lines(List<String> further) {
        List<String> lines = new ArrayList<>(details.subList(0, details.size() - 1));
        lines.addAll(further);
        if (!scenario.isEmpty()) {
            lines.add(Text.printable("Scenario: " + scenario + "." + (capture == null ? "" : " Capture: " + capture)));
        }
        lines.add(details.get(details.size() - 1));
        return lines;
    }

    /** All of it in one text, for formats that have no heading. */
    String text() {
        return (where.isEmpty() ? "" : where + ": ") + String.join("\n", lines(List.of()));
    }
}
