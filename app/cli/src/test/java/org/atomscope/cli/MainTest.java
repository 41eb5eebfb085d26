package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.atomscope.model.Bytes;
import org.atomscope.testkit.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @TempDir
    Path folder;

    @Test
    void everyCommandHasHelpAManPageSectionAndCompletion() {
        String overview = Cli.run("--help").expect(0).out();
        for (String name : Commands.NAMES) {
            assertThat(overview).contains("\n  " + name + " ");
            assertThat(Cli.run(name, "--help").expect(0).out()).contains("atomscope " + name);
        }
        assertThat(ManPage.page())
                .contains(Commands.NAMES.stream()
                        .map(name -> ".SS " + name + "\n")
                        .toList())
                .contains("\\-\\-blame WHO");
        assertThat(ManPage.completion()).contains("_picocli_atomscope_minimize", "--blame");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stats                      | Missing required parameter
            stats x --format yaml      | --format
            check /no/such.atomscope   | /no/such.atomscope
            stats /                    | folder
            chek x                     | chek: no such file or command
            --frobnicate               | Unknown option
            """)
    void wrongUsageGetsOneLineAndStatusTwo(String line, String words) {
        Outcome outcome = Cli.run((Object[]) line.split(" ")).expect(2);

        assertThat(outcome.err()).hasLineCount(1).startsWith("atomscope: ").contains(words);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void aFileThatIsNoCaptureGetsOneLine() throws IOException {
        Path picture = Files.write(
                folder.resolve("picture.atomscope"),
                Bytes.fromHex("89504E470D0A1A0A0000000D49484452").toArray());

        assertThat(Cli.run("stats", picture).expect(2).err()).hasLineCount(1).contains("picture.atomscope");
    }

    @Test
    void aCutCaptureIsReadAndSaidToBeSo() throws IOException {
        byte[] whole = Files.readAllBytes(capture("{\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"903C64\"}}"));
        Path cut = Files.write(folder.resolve("cut.atomscope"), Arrays.copyOf(whole, whole.length - 20));

        Outcome stats = Cli.run("stats", cut, "--format", "json").expect(0);

        assertThat(stats.json().path("complete").asBoolean(true)).isFalse();
        assertThat(stats.json().path("events").path("in").asInt()).isEqualTo(1);
        assertThat(stats.err()).hasLineCount(1).contains("cut short");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "check --format=text",
                "check --format=jsonl",
                "check --format=junit",
                "stats --format=text",
                "stats --format=json"
            })
    void textFromACaptureStaysText(String command) throws IOException {
        String hostile = "\\u001b[2J\\u009b<b>&\\\"";
        Path capture = capture(
                "{\"plugin\":\"urn:" + hostile + "\",\"atom\":{\"type\":\"atom:Path\",\"value\":\"" + hostile + "\"}}");

        String out =
                Cli.run(command.split(" ")[0], command.split(" ")[1], capture).out();

        assertThat(out).contains("[2J").doesNotContain("\u001b", "\u009b");
        assertThat(out.contains("<b>")).isEqualTo(!command.endsWith("junit"));
    }

    private Path capture(String line) throws IOException {
        Path capture = folder.resolve("whole.atomscope");
        Cli.run("convert", Files.writeString(folder.resolve("in.jsonl"), line), capture)
                .expect(0);
        return capture;
    }
}
