package org.atomscope.desktop.findings;

import java.util.List;
import java.util.Set;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.internal.FindingGroup;

/**
 * Which findings are in view. Immutable.
 *
 * @param muted the ids of rules
 * @param showsHost whether the host's habits are
 * @param focus an instance, or 0 for all
 * @param crash the record at which the process died, or -1
 */
public record Marking(Set<String> muted, boolean showsHost, int focus, long crash) {
    /** A fault of the host that may have caused a crash marks only so many records before it. */
    private static final int JUST_BEFORE = 64;

    /** Whether a finding is in view. */
    public boolean shows(Finding finding) {
        return inFocus(finding) && !isMuted(finding) && (showsHost || !FindingGroup.isHabit(finding));
    }

    /** The findings that mark a record, the worst first. */
    public List<Finding> at(Findings findings, long record) {
        boolean nearCrash = record <= crash && record >= crash - JUST_BEFORE;
        return findings.at(record).stream()
                .filter(this::shows)
                .filter(each -> showsHost || nearCrash || !each.beforeCrash() || each.record() == record)
                .toList();
    }

    /** What concerns no one plugin, such as lost records, concerns the one in focus too. */
    public boolean inFocus(Finding finding) {
        return focus == 0 || finding.instance() == 0 || finding.instance() == focus;
    }

    boolean isMuted(Finding finding) {
        return muted.contains(finding.rule().id());
    }
}
