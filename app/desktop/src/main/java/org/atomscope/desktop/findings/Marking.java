package org.atomscope.desktop.findings;

import java.util.List;
import java.util.Set;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;

/**
 * Which findings are in view. Immutable.
 *
 * @param muted the ids of rules
 * @param focus an instance, or 0 for all
 * @param crash the record at which the process died, or -1
 */
public record Marking(Set<String> muted, boolean showsHost, int focus, long crash) {
    /** What the host does within so many records before a crash may be its cause. */
    private static final int JUST_BEFORE = 32;

    /** Whether a finding is marked wherever it happened. */
    public boolean shows(Finding finding) {
        return allows(finding) && (showsHost || !isHabit(finding));
    }

    /** The findings that mark a record, the worst first. */
    public List<Finding> at(Findings findings, long record) {
        boolean beforeCrash = record <= crash && record >= crash - JUST_BEFORE;
        return findings.at(record).stream()
                .filter(beforeCrash ? this::allows : this::shows)
                .toList();
    }

    boolean inFocus(Finding finding) {
        return focus == 0 || finding.instance() == 0 || finding.instance() == focus;
    }

    private boolean allows(Finding finding) {
        return inFocus(finding) && !muted.contains(finding.rule().id());
    }

    static boolean isHabit(Finding finding) {
        return finding.blame() == Blame.HOST;
    }
}
