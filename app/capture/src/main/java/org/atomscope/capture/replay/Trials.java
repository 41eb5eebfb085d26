package org.atomscope.capture.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureFindings;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.recorded.CarriedFiles;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Script;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/** Replays parts of a capture, and keeps the latest replay that raised a finding. */
final class Trials {
    private final CaptureOutline outline;
    private final List<ReplayedInstance> instances;
    private final Hosting hosting;
    private final @Nullable Predicate<Finding> wanted;
    private final Path trial;
    private final Path best;
    private KeptParts kept = KeptParts.ALL;
    private RunResult.UsedFiles keptFiles = RunResult.UsedFiles.NONE;
    private RunResult.UsedFiles lastFiles = RunResult.UsedFiles.NONE;
    private long foundInCycle;
    private int count;
    private volatile boolean cancelled;
    private volatile @Nullable Runner playing;

    /** @param wanted null if every replay is good */
    Trials(
            CaptureOutline outline,
            List<ReplayedInstance> instances,
            Hosting hosting,
            ScratchFolder folder,
            @Nullable Predicate<Finding> wanted) {
        this.outline = outline;
        this.instances = instances;
        this.hosting = Replay.asRecorded(hosting, instances).withQuiet(true);
        this.wanted = wanted;
        this.trial = folder.resolve("trial.atomscope");
        this.best = folder.resolve("best.atomscope");
    }

    /** From any thread: no later trial holds. */
    void cancel() {
        cancelled = true;
        Runner runner = playing;
        if (runner != null) {
            runner.stop();
        }
    }

    boolean isCancelled() {
        return cancelled;
    }

    /** Whether a replay of this much raises the finding. If so, it is the best from now on. */
    boolean holds(KeptParts selection) throws IOException {
        return holds(selection, List.of());
    }

    private boolean holds(KeptParts selection, List<HostStep> files) throws IOException {
        if (cancelled) {
            return false;
        }
        count++;
        Script script = new ReplayScript(outline, instances, selection, ReplayScript.Additions.NONE, files);
        try (Runner runner = Runner.start(script, hosting, trial)) {
            playing = runner;
            if (!cancelled) {
                runner.play();
            }
            lastFiles = runner.finish().files();
        }
        if (cancelled || (wanted != null && !raises(wanted))) {
            return false;
        }
        Files.move(trial, best, StandardCopyOption.REPLACE_EXISTING);
        kept = selection;
        keptFiles = lastFiles;
        return true;
    }

    private boolean raises(Predicate<Finding> test) throws IOException {
        try (Capture replayed = Capture.open(trial)) {
            Finding finding = CaptureFindings.of(replayed).stream()
                    .filter(test)
                    .findFirst()
                    .orElse(null);
            CaptureRecord record = finding == null ? null : replayed.record(finding.record());
            foundInCycle =
                    record == null ? foundInCycle : Math.max(record.stamp().cycle(), 0);
            return finding != null;
        }
    }

    /** Puts the user's own files into the best capture if asked to, and returns a line for each of them. */
    List<String> settleFiles(boolean carry) throws IOException {
        List<String> own = keptFiles.own();
        if (carry && !own.isEmpty()) {
            List<HostStep> files = new ArrayList<>();
            long size = 0;
            for (String path : own) {
                size += Files.size(Path.of(path));
                if (size > CarriedFiles.MAX_BYTES) {
                    throw new IOException(path + " does not fit: " + CarriedFiles.LIMIT);
                }
                files.add(new HostStep.File(path, Bytes.wrap(Files.readAllBytes(Path.of(path)))));
            }
            if (holds(kept, files)) {
                return own.stream()
                        .map(path -> Text.printable("the case carries your file " + path))
                        .toList();
            }
        }
        return own.stream()
                .map(path -> Text.printable("the case needs " + path + ", and does not carry it"))
                .toList();
    }

    /** What the best capture holds. */
    KeptParts kept() {
        return kept;
    }

    Path best() {
        return best;
    }

    RunResult.UsedFiles lastFiles() {
        return lastFiles;
    }

    /** The cycle of the best capture in which the finding is raised. */
    long foundInCycle() {
        return foundInCycle;
    }

    int count() {
        return count;
    }
}
