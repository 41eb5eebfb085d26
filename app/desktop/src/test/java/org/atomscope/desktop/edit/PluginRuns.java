package org.atomscope.desktop.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.runner.Runner;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.summary.Summaries;
import org.atomscope.testkit.Needs;

/** Captures of real plugins in the runner, for the tests of editing and of what follows it. */
public final class PluginRuns {
    public static final String FIFTHS = "http://lv2plug.in/plugins/eg-fifths";

    private PluginRuns() {}

    /** eg-fifths, sent the notes 60, 64 and 72 at frame 10 of the cycles 1, 3 and 5. */
    public static Path fifths(Path folder) throws IOException {
        Needs.bundle("eg-fifths.lv2");
        return notes(folder, FIFTHS, 60, 64, 72);
    }

    /** A plugin that is sent a note at frame 10 of every other cycle, from cycle 1. */
    public static Path notes(Path folder, String plugin, int... notes) throws IOException {
        List<String> lines = IntStream.range(0, notes.length)
                .mapToObj(i -> "{\"cycle\":%d,\"frame\":10,\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"90%02X64\"}}"
                        .formatted(2 * i + 1, notes[i]))
                .toList();
        try (Capture input = Inputs.open(Files.write(folder.resolve("notes.jsonl"), lines))) {
            return run(folder, new Run(List.of(plugin)).input(input));
        }
    }

    public static Path run(Path folder, Run run) throws IOException {
        Needs.nativeParts();
        Path file = Files.createTempFile(folder, "run", ".atomscope");
        try (Runner runner = run.start(file)) {
            runner.play();
        }
        return file;
    }

    public static List<CaptureRecord> events(Path file, Direction direction) throws IOException {
        try (Capture capture = Capture.open(file)) {
            return capture.records(0, 100_000).stream()
                    .filter(record -> record.event() != null && record.direction() == direction)
                    .toList();
        }
    }

    /** Each as "cycle:frame" and the hex of its body. */
    public static List<String> lines(Path file, Direction direction) throws IOException {
        return events(file, direction).stream()
                .map(record ->
                        Summaries.when(record) + " " + record.atom().body().hex())
                .toList();
    }
}
