package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShowAndConvertTest {
    private static final String INPUT = """
            {"plugin":"urn:p","port":"in","cycle":225,"frame":17,"atom":{"type":"midi:MidiEvent","hex":"903c64"}}
            {"port":"in","cycle":226,"atom":{"type":"atom:Int","hex":"010203"}}
            {"port":"\\u001b[2J","cycle":227,"atom":"\\u001b]0;title\\u0007 <b>\\"</b>"}
            """;

    @TempDir
    Path folder;

    private Path input;

    @BeforeEach
    void writeInput() throws IOException {
        input = Files.writeString(folder.resolve("input.txt"), INPUT);
    }

    @Test
    void textHasALineForEachRecord() {
        assertThat(Cli.run("show", input).expect(0).out().lines())
                .hasSize(3)
                .first()
                .asString()
                .matches("0 +1.200 +225:17 +→ in +Note on C4, velocity 100, channel 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "jsonl", "turtle"})
    void escapesStayTextInEveryFormat(String format) {
        assertThat(Cli.run("show", input, "--format", format).expect(0).out())
                .contains("\\u001B]0;title")
                .doesNotContain("\u001b", "\u0007");
    }

    @Test
    void aFilterOnFindingsChecksTheCaptureFirst() {
        Outcome shown = Cli.run("show", input, "--format", "jsonl", "--filter", "finding == scalar-size")
                .expect(0);

        assertThat(shown.json().path("cycle").asInt()).isEqualTo(226);
    }

    @Test
    void aWrongFilterIsOneLineWithItsColumn() {
        assertThat(Cli.run("show", input, "--filter", "dir == up").expect(2).err())
                .isEqualTo("atomscope: column 8 of the filter: dir is one of in, out\n");
    }

    @Test
    void aChainOfConversionsChangesNoEvent() {
        Path from = input;
        for (String name : List.of("a.atomscope", "b.TTL", "c.jsonl", "d.atomscope", "e.atomscope")) {
            Cli.run("convert", from, folder.resolve(name)).expect(0);
            from = folder.resolve(name);
        }

        Cli.run("diff", input, from).expect(0);
        assertThat(Cli.run("convert", from, "-").out())
                .isEqualTo(Cli.run("show", input, "--format", "jsonl").out());
    }

    @Test
    void aFailedConversionLosesNothing() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.jsonl"), INPUT);
        Files.writeString(input, INPUT + "{}\n");

        assertThat(Cli.run("convert", input, kept).expect(2).err())
                .endsWith("input.txt: line 4: \"atom\" is missing\n");
        assertThat(Cli.run("convert", kept, kept).expect(2).err()).contains("is also the input");
        assertThat(Cli.run("convert", kept, folder.resolve("a.wav")).expect(2).err())
                .contains(".atomscope, .jsonl, .ttl or .mid");
        assertThat(kept).hasContent(INPUT);
    }

    @Test
    void aFileOfNoKnownFormatIsOneLine() throws IOException {
        for (String content : List.of("Dear diary: today was fine.\n", "\u007fELF\2\1\1\0\0\0\0\0\0\0\0\0", "")) {
            Files.writeString(input, content);

            assertThat(Cli.run("show", input).expect(2).err())
                    .hasLineCount(1)
                    .containsAnyOf("is not an Atomscope capture", "is empty");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{\"atom\":\"|0000", "{\"atom\":[|1,1,", "[] rdf:value (|1 1 ", "[] rdf:value \"|0000"},
            ignoreLeadingAndTrailingWhitespace = false)
    void aRecordTooLargeForTheHeapIsRefused(String start, String part) throws IOException {
        Files.writeString(input, start + part.repeat(6_000_000));
        ProcessBuilder command = new ProcessBuilder(Processes.atomscopeCommand("show", input));
        command.environment().put("JAVA_TOOL_OPTIONS", "-Xmx48m");

        assertThat(Processes.run(command).expect(2).err()).contains("line 1: ", " more than ");
    }

    @Test
    void aCaptureFromAPipeIsShownWithoutLoadingAParser() {
        Path capture = folder.resolve("a.atomscope");
        Cli.run("convert", input, capture).expect(0);
        List<String> command = new ArrayList<>(
                List.of("sh", "-c", "cat \"$0\" | JAVA_TOOL_OPTIONS=-verbose:class \"$@\"", capture.toString()));
        command.addAll(Processes.atomscopeCommand("show", "-", "--format", "jsonl"));

        assertThat(Processes.run(new ProcessBuilder(command)).expect(0).out())
                .contains("\"hex\":\"903C64\"", "format.json.JsonWriter")
                .doesNotContain("org.eclipse.rdf4j", "com.fasterxml");
    }
}
