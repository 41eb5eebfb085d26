package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.replay.Replay;
import org.atomscope.capture.replay.ReplayOutcome;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code atomscope replay}. */
@Command(name = "replay", description = "Do what a capture's host did to the same plugin again, or to another.")
final class ReplayCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A capture, a file that can be imported, or - for standard input.")
    Path file = Path.of("");

    @Option(
            names = "--plugin",
            paramLabel = "PLUGIN",
            description = "What to run in the place of the recorded plugin. " + HostingOptions.PLUGIN)
    @Nullable
    String plugin;

    @Option(names = "--instance", paramLabel = "N", description = "Replay only this instance.")
    int instance;

    @Option(names = "--filter", paramLabel = "EXPR", description = "Send only the events that match.")
    @Nullable
    String selection;

    @Option(names = "--preset", paramLabel = "FILE", description = "Restore a preset or state file first.")
    @Nullable
    Path preset;

    @Option(names = "--stop-on", paramLabel = "EXPR", description = "End after the first cycle with a matching record.")
    @Nullable
    String stopFilter;

    @Option(
            names = "--stop-on-finding",
            paramLabel = "RULE",
            description = "End after the first cycle that raises a rule; 'any' is any warning or error.")
    @Nullable
    String stopRule;

    @Option(
            names = "--break-at",
            paramLabel = "RECORD",
            description = "Stop just before the run() of a record: in the debugger of --wrap, or else for good.")
    @Nullable
    Long breakRecord;

    @Mixin
    PlaybackOptions options = new PlaybackOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        OutputFile.requireDifferent(file, options.output);
        String uri = plugin == null ? null : options.hostingOptions.plugin(plugin);
        try (Capture capture = input.open(file)) {
            Replay replay = new Replay(capture)
                    .hosting(options.hosting())
                    .plugin(uri)
                    .instance(instance)
                    .audio(options.audio());
            if (selection != null) {
                replay.select(matching(capture, Filter.parse(selection))::contains);
            }
            if (preset != null) {
                OutputFile.requireDifferent(preset, options.output);
                try (Capture state = input.open(preset)) {
                    replay.preset(state);
                }
            }
            addStops(replay);
            RunResult result = options.play(replay.start(options.output), console());
            console().warnAbout(capture);
            if (Files.isRegularFile(options.output) && !OutputFile.isStandard(options.output)) {
                try (Capture replayed = Capture.open(options.output)) {
                    ReplayOutcome.of(capture, replayed, instance, result)
                            .lines()
                            .forEach(console()::warn);
                }
            }
            return options.status(result);
        }
    }

    private void addStops(Replay replay) throws IOException {
        if (stopFilter != null) {
            replay.stopOn(Filter.parse(stopFilter));
        }
        if ("any".equals(stopRule)) {
            replay.stopOnFinding(null);
        } else if (stopRule != null) {
            ReportOptions.requireRule(stopRule);
            replay.stopOnFinding(stopRule);
        }
        if (breakRecord != null) {
            if (breakRecord < 0) {
                throw new IOException("--break-at takes the number of a record, not " + breakRecord);
            }
            replay.breakAt(breakRecord);
        }
    }

    private static Set<Long> matching(Capture capture, Filter filter) throws IOException {
        Set<Long> records = new HashSet<>();
        capture.read(new CaptureListener() {
            @Override
            public void record(CaptureRecord record) {
                if (record.direction() == Direction.IN && filter.test(record)) {
                    records.add(record.number());
                }
            }
        });
        return records;
    }
}
