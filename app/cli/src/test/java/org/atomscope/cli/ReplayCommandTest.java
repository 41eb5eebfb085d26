package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.Test;

class ReplayCommandTest extends Runs {
    private Path threeNotes(String plugin) throws IOException {
        return capture(0, "run", plugin, "-i", lines(midi(1, 0, "903C64"), midi(3, 0, "903E64"), midi(5, 0, "904064")));
    }

    private Path edited(Path capture, UnaryOperator<String> edit) throws IOException {
        Path text = newFile("jsonl");
        Cli.run("convert", capture, text).expect(0);
        return Files.write(text, Files.readAllLines(text).stream().map(edit).toList());
    }

    private static long recordOf(Path capture, String hex) {
        return records(capture, "event").stream()
                .filter(event -> event.path("atom").path("hex").asText().equals(hex))
                .findFirst()
                .orElseThrow()
                .path("record")
                .asLong();
    }

    @Test
    void editsThePathThatASamplerLoads() throws IOException {
        Path click = Needs.bundle("eg-sampler.lv2").resolve("click.wav");
        Path first = Files.copy(click, folder.resolve("first.wav"));
        Path second = Files.copy(click, folder.resolve("second.wav"));
        String set = "{\"type\":\"atom:Object\",\"otype\":\"patch:Set\",\"properties\":["
                + "{\"key\":\"patch:property\",\"type\":\"atom:URID\",\"value\":\"" + SAMPLER + "#sample\"},"
                + "{\"key\":\"patch:value\",\"type\":\"atom:Path\",\"value\":\"" + first + "\"}]}";
        Path recorded = capture(0, "run", SAMPLER, "-i", lines(event(4, 0, set)));
        Path text = edited(
                recorded, line -> line.contains("\"dir\":\"in\"") ? line.replace("first.wav", "second.wav") : line);

        Cli.run("diff", recorded, capture(0, "replay", recorded)).expect(0);
        assertThat(records(capture(0, "replay", text), "event"))
                .filteredOn(event -> event.path("dir").asText().equals("out"))
                .map(JsonNode::toString)
                .anyMatch(event -> event.contains(second.toString()))
                .noneMatch(event -> event.contains(first.toString()));
    }

    @Test
    void sendsASelectionToAnotherPluginOfAnotherDialect() throws IOException {
        Path recorded = threeNotes(HOSTED + "through");
        Path replayed = capture(0, "replay", recorded, "--plugin", HOSTED + "events", "--filter", "midi.note > 60");

        assertThat(events(replayed, 1, "out")).containsExactly("3:0 903E64", "5:0 904064");
    }

    @Test
    void restoresAPresetFirst() throws IOException {
        Path preset = Files.writeString(newFile("ttl"), """
                @prefix lv2: <http://lv2plug.in/ns/lv2core#> .
                @prefix pset: <http://lv2plug.in/ns/ext/presets#> .
                @prefix state: <http://lv2plug.in/ns/ext/state#> .
                <urn:test:preset> a pset:Preset ; lv2:appliesTo <urn:test:hosted:reports> ;
                    lv2:port [ lv2:symbol "level" ; pset:value 33 ] ;
                    state:state [ <urn:test:hosted:number> 44 ] .
                """);
        Path replayed = capture(0, "replay", threeNotes(HOSTED + "reports"), "--preset", preset);

        assertThat(events(replayed, 1, "out")).startsWith("1:0 256", "1:0 48000", "1:0 33", "1:0 44");
    }

    @Test
    void replaysALeakyChainWholeAndItsConsumerAlone() {
        Path recorded = capture(0, "run", EXAMPLE + "blob-producer", EXAMPLE + "leaky-consumer", "--cycles", 600);
        JsonNode leak = findings(recorded, "reference-leaked").get(0);

        for (Path replayed : List.of(capture(0, "replay", recorded), capture(0, "replay", recorded, "--instance", 2))) {
            assertThat(findings(replayed, "reference-leaked")).singleElement().satisfies(again -> {
                assertThat(again.path("count")).isEqualTo(leak.path("count"));
                assertThat(again.path("bytes")).isEqualTo(leak.path("bytes"));
            });
        }
    }

    @Test
    void sendsNoAddressAgain() throws IOException {
        Path input = lines(
                event(0, 0, "{\"type\":\"atom:Long\",\"value\":" + 0x7F3A_1C00_0B70L + "}"),
                event(0, 1, "{\"type\":\"atom:Long\",\"value\":5000000000}"));
        Path output = newFile("atomscope");

        assertThat(Cli.run("replay", input, "--plugin", HOSTED + "through", "-o", output)
                        .expect(0)
                        .err())
                .contains("carries an address");
        assertThat(events(output, 1, "in")).containsExactly("0:1 5000000000");
    }

    @Test
    void stopsOnAFilterOnAFindingAndBeforeARecord() throws IOException {
        Path recorded = threeNotes(HOSTED + "through");
        Path badNote = lines(midi(1, 0, "903C64"), midi(6, 0, "903C"), midi(9, 0, "903C64"));

        assertThat(cycles(capture(0, "replay", recorded, "--stop-on", "dir == out && midi.note == 62")))
                .isEqualTo(4);
        assertThat(cycles(capture(0, "replay", recorded, "--break-at", recordOf(recorded, "903E64"))))
                .isEqualTo(3);
        assertThat(cycles(capture(
                        0, "replay", badNote, "--plugin", HOSTED + "through", "--stop-on-finding", "midi-length")))
                .isEqualTo(7);
    }

    @Test
    void breaksInTheDebuggerJustBeforeTheRun() throws IOException {
        Needs.tool("gdb");
        Path recorded = threeNotes(HOSTED + "through");
        Path output = newFile("atomscope");
        String gdb = "gdb -nx -batch -ex run -ex 'tbreak run_through' -ex continue"
                + " -ex 'print/x ((unsigned char*)((Plugin*)handle)->in)[33]' -ex continue --args";
        Outcome outcome = Processes.atomscope(
                "replay", recorded, "-o", output, "--wrap", gdb, "--break-at", recordOf(recorded, "903E64"));

        assertThat(outcome.expect(0).out()).contains("SIGTRAP", "$1 = 0x3e");
        Cli.run("diff", recorded, output).expect(0);
    }

    @Test
    void shrinksAThousandNotesToTheTwoThatCrash() throws IOException {
        String[] notes = new String[1000];
        Arrays.setAll(
                notes, i -> midi(i / 3, i % 3, String.format("90%02X64", i == 313 ? 100 : i == 999 ? 101 : i % 90)));
        Path crashed = capture(1, "run", HOSTED + "fragile", "-i", lines(notes));
        Path small = newFile("atomscope");
        String progress = Cli.run("minimize", crashed, "--rule", "plugin-crashed", "-o", small)
                .expect(0)
                .err();

        assertThat(events(small, 1, "in")).containsExactly("0:1 906464", "1:0 906564");
        Matcher end = Pattern.compile("to 2 of 1,000 inputs in (\\d+) replays").matcher(progress);
        assertThat(end.find()).as(progress).isTrue();
        assertThat(Integer.parseInt(end.group(1))).isLessThan(200);
        capture(1, "replay", small);
    }

    @Test
    void refusesInOneLine() throws IOException {
        Path recorded = threeNotes(HOSTED + "through");
        Path output = newFile("atomscope");

        assertThat(refusal("minimize", recorded, "--rule", "plugin-crashed", "-o", output))
                .contains("does not raise");
        assertThat(refusal("replay", lines(midi(0, 0, "903C64")), "-o", output)).contains("--plugin");
        assertThat(refusal("replay", recorded, "--instance", 9, "-o", output)).contains("no instance 9");
        assertThat(refusal("replay", recorded, "--break-at", 99999, "-o", output))
                .contains("no record 99999");
        assertThat(refusal("replay", recorded, "-o", recorded)).contains("also the input");
        assertThat(output).doesNotExist();
    }
}
