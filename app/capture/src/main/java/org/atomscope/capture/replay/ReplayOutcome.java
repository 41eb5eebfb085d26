package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureFindings;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.recorded.RecordedInstance;
import org.atomscope.capture.runner.Offer;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.internal.FileNames;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.internal.AudioEntry;

/**
 * Whether a replay brought back the warnings and errors for which a capture blames plugins.
 *
 * @param back those of the capture that the replay raises too
 * @param gone those that it does not
 * @param added those that only the replay raises
 * @param notKept what the replay could not do as the host did, each as part of a sentence
 */
public record ReplayOutcome(List<Finding> back, List<Finding> gone, List<Finding> added, List<String> notKept) {
    private static final int MAX_LISTED = 3;

    /** @param instance the only one that was replayed, or 0 */
    public static ReplayOutcome of(Capture original, Capture replayed, int instance, RunResult result)
            throws IOException {
        List<Finding> before = ofPlugins(original).stream()
                .filter(finding -> instance == 0 || finding.instance() == instance)
                .toList();
        List<Finding> after = ofPlugins(replayed);
        Map<Boolean, List<Finding>> cameBack = before.stream()
                .collect(Collectors.partitioningBy(old -> after.stream().anyMatch(now -> isSame(old, now))));
        List<Finding> gone = cameBack.getOrDefault(false, List.of());
        return new ReplayOutcome(
                cameBack.getOrDefault(true, List.of()),
                gone,
                after.stream()
                        .filter(now -> before.stream().noneMatch(old -> isSame(old, now)))
                        .toList(),
                gone.isEmpty() ? List.of() : notKept(original, CaptureOutline.of(original), result.files()));
    }

    private static List<Finding> ofPlugins(Capture capture) throws IOException {
        return CaptureFindings.of(capture).stream()
                .filter(finding -> finding.blame() == Blame.PLUGIN && finding.severity() != Severity.NOTE)
                .toList();
    }

    /** Lines, the folder of the source and the numbers of instances may differ between two captures of one fault. */
    static boolean isSame(Finding one, Finding other) {
        return one.rule().id().equals(other.rule().id())
                && one.blame() == other.blame()
                && (one.file().isEmpty()
                        || other.file().isEmpty()
                        || FileNames.of(one.file()).equals(FileNames.of(other.file())));
    }

    static List<String> notKept(Capture original, CaptureOutline outline, RunResult.UsedFiles files)
            throws IOException {
        Set<String> causes = new LinkedHashSet<>();
        files.absent().stream()
                .limit(MAX_LISTED)
                .forEach(path -> causes.add("the file " + path + ", which is not here"));
        if (outline.hasGaps()) {
            causes.add("the records that were lost");
        }
        for (RecordedInstance recorded : outline.instances()) {
            PluginDescription plugin = recorded.instance().description();
            boolean listens = plugin.ports().stream()
                    .anyMatch(port -> port.direction() == Direction.IN
                            && (port.type() == Port.Type.AUDIO || port.type() == Port.Type.CV));
            if (listens && !recorded.ranIn(AudioEntry.KEPT | ProcessEntry.RUNNER)) {
                causes.add("the audio input, which only record --audio keeps");
            }
            if (recorded.isLate()) {
                causes.add("what came before the recording began");
            }
            plugin.optionalFeatures().stream()
                    .filter(feature -> recorded.instance().wasOffered(feature) && !Offer.has(feature))
                    .forEach(feature -> causes.add("the feature " + feature));
            if (recorded.hadUi()) {
                causes.add("the plugin's UI");
            }
        }
        CaptureFindings.of(original).stream()
                .filter(finding -> finding.blame() == Blame.HOST && finding.severity() == Severity.ERROR)
                .limit(MAX_LISTED)
                .forEach(finding ->
                        causes.add("the host's own fault, " + finding.rule().id()));
        return List.copyOf(causes);
    }

    static String because(List<String> notKept) {
        return Text.printable(
                notKept.isEmpty()
                        ? "; all that was recorded was kept, so the plugin has changed, or the fault depends on threads, memory or time"
                        : "; the replay could not keep " + String.join(", nor ", notKept));
    }

    /** What a replay ends with; nothing if neither capture has a finding. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (!back.isEmpty()) {
            lines.add((gone.isEmpty() ? "every finding came back: " : "came back: ") + rules(back));
        }
        if (!added.isEmpty()) {
            lines.add("new in the replay: " + rules(added));
        }
        if (!gone.isEmpty()) {
            lines.add("did not come back: " + rules(gone) + because(notKept));
        }
        return lines;
    }

    private static String rules(List<Finding> findings) {
        return findings.stream().map(finding -> finding.rule().id()).distinct().collect(Collectors.joining(", "));
    }
}
