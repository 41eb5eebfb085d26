package org.atomscope.capture.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.runner.WaveFile;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Script;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ProcessEntry;
import org.jspecify.annotations.Nullable;

/**
 * Does to plugins in the runner what a capture's host did, under the same conditions. Plugins are looked up by URI
 * alone, never by a path in the capture.
 */
public final class Replay {
    private @Nullable Path path;
    private @Nullable Capture capture;
    private Hosting hosting = Hosting.of(Plugins.installed());
    private @Nullable String plugin;
    private int instance;
    private KeptParts selection = KeptParts.ALL;
    private @Nullable PresetSteps preset;
    private @Nullable Audio audio;
    private long breakRecord = -1;
    private @Nullable Filter stopFilter;
    private @Nullable Predicate<Finding> stopFinding;

    public Replay(Path capture) {
        this.path = capture;
    }

    /** Replays a capture that is open, and that the caller closes after the runner. */
    public Replay(Capture capture) {
        this.capture = capture;
    }

    public Replay hosting(Hosting value) {
        hosting = value;
        return this;
    }

    /** Another plugin in the place of the recorded one; null for the same. */
    public Replay plugin(@Nullable String uri) {
        plugin = uri;
        return this;
    }

    /** Only this instance of the capture; 0 for all. */
    public Replay instance(int number) {
        instance = number;
        return this;
    }

    /** Sends only the events whose records pass. Controls and state are kept all the same. */
    public Replay select(LongPredicate records) {
        selection = selection.withEvents(records);
        return this;
    }

    /** What the audio inputs get; null for what the capture holds, or else silence. */
    public Replay audio(@Nullable Audio value) {
        audio = value;
        return this;
    }

    /** Restores the state and controls in another capture, as from an imported preset, before the first cycle. */
    public Replay preset(Path presetCapture) throws IOException {
        try (Capture opened = Capture.open(presetCapture)) {
            return preset(opened);
        }
    }

    /** The same for a capture that is open. It is read at once. */
    public Replay preset(Capture presetCapture) throws IOException {
        preset = PresetSteps.read(presetCapture);
        return this;
    }

    /** Stops just before the {@code run()} that a record belongs to: in the debugger if there is one, else for good. */
    public Replay breakAt(long record) {
        breakRecord = record;
        return this;
    }

    /** Pauses after each cycle that adds a matching record to the new capture. */
    public Replay stopOn(Filter filter) {
        stopFilter = filter;
        return this;
    }

    /** Pauses after each cycle that raises a rule; for null, any warning or error. */
    public Replay stopOnFinding(@Nullable String rule) {
        stopFinding = rule == null
                ? finding -> finding.severity() != Severity.NOTE
                : finding -> finding.rule().id().equals(rule);
        return this;
    }

    /** Fails with one line, and before it touches the output, if the capture cannot be replayed. */
    public Runner start(Path output) throws IOException {
        if (path == null) {
            return start(Objects.requireNonNull(capture), output);
        }
        OutputFile.requireDifferent(path, output);
        return Runner.startOn(Capture.open(path), opened -> start(opened, output));
    }

    private Runner start(Capture input, Path output) throws IOException {
        WaveFile.requireReadable(audio);
        CaptureOutline outline = CaptureOutline.of(input);
        List<String> notes = new ArrayList<>();
        List<ReplayedInstance> instances =
                ReplayedInstance.choose(input.name(), outline, hosting.plugins(), plugin, instance, notes);
        if (outline.hasGaps()) {
            notes.add("the capture has gaps, so the replay may differ from it");
        }
        StopConditions conditions = null;
        if (stopFilter != null || stopFinding != null) {
            if (OutputFile.isStandard(output)) {
                throw new IOException("to stop on a filter or a finding, the replay must be written to a file");
            }
            conditions = new StopConditions(output, stopFilter, stopFinding);
        }
        ReplayScript.Additions additions = new ReplayScript.Additions(preset, audio, breakMoment(input, instances));
        Script script = new ReplayScript(
                outline,
                instances,
                selection,
                additions,
                notes.stream().<HostStep>map(HostStep.Note::new).toList());
        return Runner.start(script, asRecorded(hosting, instances), output, conditions);
    }

    /** Adds what the runner had when it recorded the instances. */
    static Hosting asRecorded(Hosting hosting, List<ReplayedInstance> instances) {
        boolean guarded = instances.stream().anyMatch(each -> each.recorded().ranIn(ProcessEntry.GUARDED));
        return hosting.withGuard(hosting.guard() || guarded)
                .withDistinctContexts(hosting.distinctContexts()
                        || instances.stream().anyMatch(ReplayedInstance::hadDistinctContexts));
    }

    private ReplayScript.@Nullable Moment breakMoment(Capture input, List<ReplayedInstance> instances)
            throws IOException {
        if (breakRecord < 0) {
            return null;
        }
        CaptureRecord record = input.record(breakRecord);
        if (record == null) {
            throw new IOException(input.name() + " has no record " + breakRecord);
        }
        if (record.stamp().cycle() < 0
                || instances.stream()
                        .noneMatch(each -> each.number() == record.stamp().instance())) {
            throw new IOException("record " + breakRecord + " belongs to no run() of a plugin that is replayed");
        }
        return new ReplayScript.Moment(record.stamp().instance(), record.stamp().cycle());
    }
}
