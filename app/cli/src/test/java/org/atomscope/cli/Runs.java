package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of run, replay, minimize and test share: a folder, inputs as JSON Lines, and what came out. */
abstract class Runs {
    static final String HOSTED = "urn:test:hosted:";
    static final String EXAMPLE = "urn:atomscope:example:";
    static final String FIFTHS = "http://lv2plug.in/plugins/eg-fifths";
    static final String SAMPLER = "http://lv2plug.in/plugins/eg-sampler";

    @TempDir
    Path folder;

    private int files;

    @BeforeEach
    void needsTheRunner() {
        Needs.nativeParts();
    }

    Path newFile(String extension) {
        return folder.resolve("file" + ++files + "." + extension);
    }

    Path lines(String... lines) throws IOException {
        return Files.write(newFile("jsonl"), List.of(lines));
    }

    static String event(int cycle, int frame, String atom) {
        return "{\"cycle\":" + cycle + ",\"frame\":" + frame + ",\"atom\":" + atom + "}";
    }

    static String midi(int cycle, int frame, String hex) {
        return event(cycle, frame, "{\"type\":\"midi:MidiEvent\",\"hex\":\"" + hex + "\"}");
    }

    /** Runs a command that writes a capture, and returns that. */
    Path capture(int status, Object... args) {
        Path output = newFile("atomscope");
        Cli.run(Stream.concat(Arrays.stream(args), Stream.of("-o", output)).toArray())
                .expect(status);
        return output;
    }

    static List<JsonNode> records(Path capture, String kind) {
        return Cli.run("show", capture, "--format", "jsonl").expect(0).jsonLines("kind", kind);
    }

    /** The events of one direction, each as "cycle:frame" and its MIDI bytes, its value or else its type. */
    static List<String> events(Path capture, int instance, String direction) {
        return records(capture, "event").stream()
                .filter(event -> event.path("instance").asInt() == instance)
                .filter(event -> event.path("dir").asText().equals(direction))
                .map(event -> event.path("cycle") + ":" + event.path("frame").asInt() + " " + text(event.path("atom")))
                .toList();
    }

    private static String text(JsonNode atom) {
        String type = atom.path("type").asText();
        return type.equals("midi:MidiEvent")
                ? atom.path("hex").asText()
                : atom.path("value").asText(type);
    }

    static List<JsonNode> findings(Path capture, String rule) {
        return Cli.run("check", capture, "--format", "jsonl").jsonLines("rule", rule);
    }

    static long cycles(Path capture) {
        return Cli.run("stats", capture, "--format", "json")
                .json()
                .path("cycles")
                .asLong();
    }

    /** Expects status 2 and one line on standard error, and returns that. */
    static String refusal(Object... args) {
        Outcome outcome = Cli.run(args).expect(2);
        assertThat(outcome.err().lines()).hasSize(1);
        return outcome.err();
    }
}
