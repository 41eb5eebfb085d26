package org.atomscope.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;

/** A recording of a host of {@code app/native/test/heap}. The plain one starts a note in every cycle. */
record HeapHost(Path capture, int status, String output) {
    static final String FIXTURE = "urn:atomscope:test:heap:";

    /** The arguments are the host's, after the plugin's URI. */
    static HeapHost record(
            Path folder, String host, UnaryOperator<Recorder> options, String plugin, Object... arguments)
            throws Exception {
        Path capture = Files.createTempDirectory(folder, "run").resolve("heap.atomscope");
        Path output = capture.resolveSibling("output");
        ProcessBuilder command = new ProcessBuilder(Processes.words(Project.fixture(host), plugin))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        command.command(Stream.concat(command.command().stream(), Processes.words(arguments).stream())
                .toList());
        command.environment()
                .put(
                        "LV2_PATH",
                        plugin.startsWith(FIXTURE) ? Project.fixture("lv2").toString() : Project.lv2Path());
        try (Recording recording = options.apply(new Recorder(capture)).start(command)) {
            int status = recording.await().exitStatus();
            return new HeapHost(capture, status, new String(Files.readAllBytes(output), StandardCharsets.UTF_8));
        }
    }

    List<JsonNode> findings() {
        return Cli.run("check", capture, "--format", "jsonl").jsonLines();
    }

    /** The number of the line in a fixture's source that ends in this comment. */
    static int lineOf(String file, String comment) throws IOException {
        List<String> source = Files.readAllLines(Project.root().resolve("app/native/test/heap/" + file));
        return 1
                + IntStream.range(0, source.size())
                        .filter(i -> source.get(i).endsWith("// " + comment))
                        .findFirst()
                        .orElseThrow();
    }
}
