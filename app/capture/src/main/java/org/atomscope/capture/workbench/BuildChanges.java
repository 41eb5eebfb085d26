package org.atomscope.capture.workbench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.atomscope.capture.diff.CaptureDiff;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureFindings;
import org.atomscope.model.diff.DiffOptions;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.record.Direction;

/**
 * How two builds differ, given the same script and a clean-up. The host's habits are left out.
 *
 * @param gone findings of the old build alone; none if the new one did not get to the end
 * @param added findings of the new build alone
 * @param kept findings of the new build that the old one had too
 * @param outputs how many output events differ
 */
public record BuildChanges(List<Finding> gone, List<Finding> added, List<Finding> kept, long outputs) {
    public static final DiffOptions OUTPUTS = DiffOptions.EXACT.only(Direction.OUT);

    public static BuildChanges between(Path before, Path after) throws IOException {
        List<Finding> old = findingsOf(before);
        List<Finding> now = findingsOf(after);
        List<Finding> unmatched = new ArrayList<>(old);
        List<Finding> added = new ArrayList<>();
        List<Finding> kept = new ArrayList<>();
        for (Finding finding : now) {
            Optional<Finding> same = unmatched.stream()
                    .filter(each -> identity(each).equals(identity(finding)))
                    .findFirst();
            same.ifPresent(unmatched::remove);
            (same.isPresent() ? kept : added).add(finding);
        }
        try (Capture left = Capture.open(before);
                Capture right = Capture.open(after)) {
            long outputs = CaptureDiff.compare(left, right, OUTPUTS, row -> {}).differences();
            return new BuildChanges(
                    now.stream().anyMatch(FindingGroup::isFatal) ? List.of() : unmatched, added, kept, outputs);
        }
    }

    /** Those of a complete capture, but for the host's habits; the worst first. */
    public static List<Finding> findingsOf(Path file) throws IOException {
        try (Capture capture = Capture.open(file)) {
            return CaptureFindings.of(capture).stream()
                    .filter(each -> !FindingGroup.isHabit(each))
                    .sorted(Comparator.comparing(Finding::severity).reversed())
                    .toList();
        }
    }

    /** An edit moves lines and offsets, and the finding is still the same one. */
    private static List<Object> identity(Finding finding) {
        return List.of(finding.rule().id(), finding.blame(), finding.place().replaceAll(":\\d+|\\+0x\\p{XDigit}+", ""));
    }
}
