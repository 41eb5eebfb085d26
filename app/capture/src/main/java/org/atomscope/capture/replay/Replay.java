package org.atomscope.capture.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.runner.Script;
import org.atomscope.capture.runner.Survey;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/**
 * Sends a capture's inputs to plugins in the runner, with the recorded cycle lengths, sample rate, controls, restored
 * state and timing of worker responses. Audio input is silence. Plugins are looked up by URI alone, never by a path in
 * the capture.
 */
public final class Replay {
    /** The {@code run()} of one instance in one cycle. */
    record Moment(int instance, long cycle) {}

    /**
     * What is replayed of a track.
     *
     * @param events which events are sent, by record
     * @param controls which changes of controls are made, by record
     * @param endCycle the first cycle that is left out
     */
    record Selection(LongPredicate events, LongPredicate controls, long endCycle) {}

    private @Nullable Path path;
    private @Nullable Capture capture;
    private Hosting hosting = Hosting.of(Plugins.installed());
    private @Nullable String plugin;
    private int instance;
    private Selection selection = new Selection(record -> true, record -> true, Long.MAX_VALUE);
    private @Nullable Preset preset;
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
        return select(new Selection(records, selection.controls(), selection.endCycle()));
    }

    Replay select(Selection value) {
        selection = value;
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
        preset = Preset.read(presetCapture);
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
        return start(input, Survey.of(input), output);
    }

    Runner start(Capture input, Survey survey, Path output) throws IOException {
        Casting casting = Casting.of(input.name(), survey, hosting.plugins(), plugin, instance);
        StopConditions conditions = null;
        if (stopFilter != null || stopFinding != null) {
            if (OutputFile.isStandard(output)) {
                throw new IOException("to stop on a filter or a finding, the replay must be written to a file");
            }
            conditions = new StopConditions(output, stopFilter, stopFinding);
        }
        Script script = new ReplayScript(survey, casting, selection, preset, breakMoment(input, casting));
        boolean distinct = hosting.distinctContexts() || casting.hadDistinctContexts();
        return Runner.start(script, hosting.withDistinctContexts(distinct), output, conditions);
    }

    private @Nullable Moment breakMoment(Capture input, Casting casting) throws IOException {
        if (breakRecord < 0) {
            return null;
        }
        CaptureRecord record = input.record(breakRecord);
        if (record == null) {
            throw new IOException(input.name() + " has no record " + breakRecord);
        }
        if (record.stamp().cycle() < 0 || !casting.includes(record.stamp().instance())) {
            throw new IOException("record " + breakRecord + " belongs to no run() of a plugin that is replayed");
        }
        return new Moment(record.stamp().instance(), record.stamp().cycle());
    }
}
