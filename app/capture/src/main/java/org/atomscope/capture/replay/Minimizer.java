package org.atomscope.capture.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureFindings;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a capture to what a finding needs, and writes it as a case: the capture of the shortest replay that raised
 * the finding, with the files that it carried. A host's fault cannot be replayed, so its capture is cut down instead.
 */
public final class Minimizer {
    /** How far it has come: after so many replays, so many of all the inputs are left. */
    public record Progress(int replays, int inputs, int total, List<String> notes) {}

    private @Nullable Path path;
    private @Nullable Capture capture;
    private final String rule;
    private @Nullable Finding example;
    private boolean carriesOwnFiles;
    private Hosting hosting = Hosting.of(Plugins.installed());
    private @Nullable String plugin;
    private int instance;
    private Consumer<Progress> listener = progress -> {};
    private volatile boolean cancelled;
    private volatile @Nullable Trials trials;

    public Minimizer(Path capture, String rule) {
        this.path = capture;
        this.rule = rule;
    }

    /** Shrinks a capture that is open, and that the caller closes. */
    public Minimizer(Capture capture, String rule) {
        this.capture = capture;
        this.rule = rule;
    }

    /** Keeps this very finding of the capture, and not just any of its rule. */
    public Minimizer(Capture capture, Finding finding) {
        this(capture, finding.rule().id());
        this.example = finding;
    }

    /** Whether files of this machine that the plugin is given go into the case too. The result lists them. */
    public Minimizer carryOwnFiles(boolean value) {
        carriesOwnFiles = value;
        return this;
    }

    public Minimizer hosting(Hosting value) {
        hosting = value;
        return this;
    }

    /** The plugin to replay to; null for the recorded one. */
    public Minimizer plugin(@Nullable String uri) {
        plugin = uri;
        return this;
    }

    /** The instance whose inputs are shrunk; 0 for the first of which the rule is raised. */
    public Minimizer instance(int number) {
        instance = number;
        return this;
    }

    /** Is told after each replay. */
    public Minimizer onProgress(Consumer<Progress> value) {
        listener = value;
        return this;
    }

    /** From any thread: makes {@link #writeTo} end with the smallest capture so far. */
    public void cancel() {
        cancelled = true;
        Trials current = trials;
        if (current != null) {
            current.cancel();
        }
    }

    /** Fails with one line, and writes nothing, if a replay of all the inputs does not raise the rule. */
    public Progress writeTo(Path output) throws IOException {
        if (path == null) {
            return shrink(Objects.requireNonNull(capture), output);
        }
        OutputFile.requireDifferent(path, output);
        try (Capture opened = Capture.open(path)) {
            return shrink(opened, output);
        }
    }

    private Progress shrink(Capture input, Path output) throws IOException {
        Finding recorded = example != null
                ? example
                : CaptureFindings.of(input).stream()
                        .filter(finding ->
                                finding.rule().id().equals(rule) && (instance == 0 || finding.instance() == instance))
                        .findFirst()
                        .orElse(null);
        if (recorded != null
                && recorded.blame() == Blame.HOST
                && plugin == null
                && !CaptureCut.ranInRunner(input, recorded)) {
            return CaptureCut.write(input, recorded, output);
        }
        CaptureOutline outline = CaptureOutline.of(input);
        List<ReplayedInstance> instances =
                ReplayedInstance.choose(input.name(), outline, hosting.plugins(), plugin, instance, new ArrayList<>());
        try (OutputFile file = OutputFile.create(output);
                ScratchFolder folder = ScratchFolder.create()) {
            Trials current = new Trials(outline, instances, hosting, folder, this::isWanted);
            trials = current;
            if (cancelled) {
                current.cancel();
            }
            ShrinkSearch search = new ShrinkSearch(outline, instances, current, listener);
            if (!search.run(recorded == null ? 0 : recorded.instance())) {
                throw new IOException(
                        cancelled
                                ? "cancelled before the first replay had ended"
                                : "a replay of " + input.name() + " does not raise " + rule
                                        + ", so there is nothing to shrink"
                                        + ReplayOutcome.because(
                                                ReplayOutcome.notKept(input, outline, current.lastFiles())));
            }
            List<String> notes = current.settleFiles(carriesOwnFiles);
            Files.copy(current.best(), file.stream());
            file.commit();
            return search.progress(notes);
        }
    }

    private boolean isWanted(Finding finding) {
        return example == null ? finding.rule().id().equals(rule) : ReplayOutcome.isSame(example, finding);
    }
}
