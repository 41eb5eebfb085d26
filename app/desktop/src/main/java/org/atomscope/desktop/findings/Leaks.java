package org.atomscope.desktop.findings;

import java.util.List;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;

/** Tells leaks from other findings. */
public final class Leaks {
    private Leaks() {}

    /** How many references and blocks have leaked for certain. */
    public static long count(List<Finding> findings) {
        return findings.stream().filter(Leaks::isLeak).mapToLong(Finding::count).sum();
    }

    /** How many more may have leaked, where the evidence is not whole. */
    public static long unsure(List<Finding> findings) {
        return findings.stream()
                .filter(each -> each.unsure() && each.rule().id().endsWith("-leaked"))
                .mapToLong(Finding::count)
                .sum();
    }

    public static boolean isLeak(Finding finding) {
        return finding.rule().id().endsWith("-leaked") && finding.severity() != Severity.NOTE;
    }
}
