package org.atomscope.capture.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.runner.Survey;
import org.atomscope.capture.runner.Track;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a capture to the inputs that a finding needs, by replaying subsets until no single one can be dropped. The
 * inputs are events and changes of controls. Each keeps its cycle, and the restored state is kept.
 */
public final class Minimizer {
    /** How far it has come: after so many replays, so many of all the inputs are left. */
    public record Progress(int replays, int inputs, int total) {}

    private @Nullable Path path;
    private @Nullable Capture capture;
    private final String rule;
    private Hosting hosting = Hosting.of(Plugins.installed());
    private @Nullable String plugin;
    private int instance;
    private Consumer<Progress> listener = progress -> {};
    private volatile boolean cancelled;
    private volatile @Nullable Runner playing;

    public Minimizer(Path capture, String rule) {
        this.path = capture;
        this.rule = rule;
    }

    /** Shrinks a capture that is open, and that the caller closes. */
    public Minimizer(Capture capture, String rule) {
        this.capture = capture;
        this.rule = rule;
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
        Runner runner = playing;
        if (runner != null) {
            runner.stop();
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
        try (OutputFile file = OutputFile.create(output);
                ScratchFolder folder = ScratchFolder.create()) {
            Search search = new Search(input, folder);
            search.run();
            Files.copy(search.best, file.stream());
            file.commit();
            return search.progress();
        }
    }

    private @Nullable Finding findingIn(Capture checked) throws IOException {
        Checker checker = new Checker(checked.catalog());
        checked.read(checker);
        return checker.findings().list().stream()
                .filter(finding -> finding.rule().id().equals(rule))
                .findFirst()
                .orElse(null);
    }

    /** The replays of one call of {@link #writeTo}. */
    private final class Search {
        private final Capture input;
        private final Survey survey;
        private final Path trial;
        private final Path best;
        private final int only;
        private long endCycle = Long.MAX_VALUE;
        private long foundInCycle;
        private int replays;
        private int left;
        private int total;

        Search(Capture input, ScratchFolder folder) throws IOException {
            this.input = input;
            this.survey = Survey.of(input);
            this.trial = folder.resolve("trial.atomscope");
            this.best = folder.resolve("best.atomscope");
            Finding recorded = instance == 0 ? findingIn(input) : null;
            this.only = recorded == null ? instance : recorded.instance();
        }

        void run() throws IOException {
            long[] all = inputsBefore(Long.MAX_VALUE);
            total = all.length;
            left = total;
            if (!holds(all)) {
                throw new IOException(
                        cancelled
                                ? "cancelled before the first replay had ended"
                                : "a replay of " + input.name() + " does not raise " + rule
                                        + ", so there is nothing to shrink");
            }
            Reduction.reduce(cutAfterFinding(all), this::holds);
        }

        /** Every replay is quicker without what comes long after the finding. */
        private long[] cutAfterFinding(long[] all) throws IOException {
            long start =
                    survey.tracks().stream().mapToLong(Player::startOf).max().orElse(0);
            long recordedEnd =
                    survey.tracks().stream().mapToLong(Track::endCycle).max().orElse(0);
            long cut = start + foundInCycle + Run.TAIL_CYCLES;
            if (cut < recordedEnd) {
                endCycle = cut;
                long[] early = inputsBefore(cut);
                if (holds(early)) {
                    return early;
                }
                endCycle = Long.MAX_VALUE;
            }
            return all;
        }

        private long[] inputsBefore(long cycle) throws IOException {
            LongStream.Builder records = LongStream.builder();
            input.read(new CaptureListener() {
                @Override
                public void record(CaptureRecord record) {
                    Stamp stamp = record.stamp();
                    boolean isInput = record.entry() instanceof ControlEntry
                            ? stamp.cycle() > 0
                            : record.entry() instanceof BufferEntry && record.direction() == Direction.IN;
                    if (isInput && stamp.cycle() < cycle && (only == 0 || stamp.instance() == only)) {
                        records.add(record.number());
                    }
                }
            });
            return records.build().toArray();
        }

        private boolean holds(long[] records) throws IOException {
            if (cancelled) {
                return false;
            }
            replay(record -> Arrays.binarySearch(records, record) >= 0);
            boolean raised = !cancelled && raises();
            if (raised) {
                Files.move(trial, best, StandardCopyOption.REPLACE_EXISTING);
                left = records.length;
            }
            replays++;
            listener.accept(progress());
            return raised;
        }

        private void replay(LongPredicate chosen) throws IOException {
            Replay replay = new Replay(input)
                    .hosting(hosting.withQuiet(true))
                    .plugin(plugin)
                    .instance(only)
                    .select(new Replay.Selection(chosen, chosen, endCycle));
            try (Runner runner = replay.start(input, survey, trial)) {
                playing = runner;
                if (!cancelled) {
                    runner.play();
                }
            }
        }

        private boolean raises() throws IOException {
            try (Capture replayed = Capture.open(trial)) {
                Finding finding = findingIn(replayed);
                CaptureRecord record = finding == null ? null : replayed.record(finding.record());
                foundInCycle = record == null ? 0 : Math.max(record.stamp().cycle(), 0);
                return finding != null;
            }
        }

        Progress progress() {
            return new Progress(replays, left, total);
        }
    }
}
