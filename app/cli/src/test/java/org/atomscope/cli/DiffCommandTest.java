package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Jack;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;

class DiffCommandTest extends Runs {
    private static final String POSITION = """
            {"type":"atom:Object","otype":"time:Position","properties":[\
            {"key":"time:frame","type":"atom:Long","value":%d},{"key":"time:speed","type":"atom:Float","value":%s}]}""";

    private static String position(int cycle, long frame, String speed) {
        return event(cycle, 0, POSITION.formatted(frame, speed));
    }

    private Path export(Path capture) {
        Path lines = newFile("jsonl");
        Cli.run("convert", capture, lines).expect(0);
        return lines;
    }

    @Test
    void aLateAttachToJalvEqualsItsReplayAndBothExports() throws IOException {
        Needs.bundle("eg-fifths.lv2");
        Path attached = newFile("atomscope");
        try (Jack jack = new Jack()) {
            List<String> launch = new ArrayList<>(
                    List.of(Project.nativeFile("atomscope-launch").toString(), "--"));
            launch.addAll(Jack.jalv(FIFTHS));
            long pid = jack.start(jack.command(launch)).pid();
            jack.playInto("plugin:in");
            Await.until("a recording holds a note", () -> {
                Cli.run("attach", pid, "-o", attached, "--seconds", "0.4").expect(0);
                return !events(attached, 1, "out").isEmpty();
            });
        }
        Path replayed = capture(0, "replay", attached);
        assertThat(Cli.run("diff", attached, replayed).expect(0).out()).startsWith("No difference in ");
        Cli.run("diff", export(attached), attached).expect(0);
        Cli.run("diff", attached, export(replayed)).expect(0);
        Cli.run("diff", attached, capture(0, "replay", export(attached))).expect(0);
    }

    @Test
    void oneChangedNoteDiffersWithItsFifth() throws IOException {
        Needs.bundle("eg-fifths.lv2");
        Path before = capture(0, "run", FIFTHS, "-i", lines(midi(1, 5, "903C64"), midi(3, 0, "904064")));
        Path after = capture(0, "run", FIFTHS, "-i", lines(midi(1, 5, "903E64"), midi(3, 0, "904064")));
        List<JsonNode> rows =
                Cli.run("diff", before, after, "--format", "jsonl").expect(1).jsonLines();
        assertThat(rows)
                .extracting(row ->
                        row.at("/a/dir").asText() + " " + row.at("/changes/0/a").asText() + " "
                                + row.at("/changes/0/b").asText())
                .containsExactly("in 60 (C4) 62 (D4)", "out 60 (C4) 62 (D4)", "out 67 (G4) 69 (A4)");
        assertThat(Cli.run("diff", before, after, "--dir", "in").expect(1).out().replaceAll("#\\d+", "#"))
                .isEqualTo("""
                        changed: Example Fifths → in at 1:5
                          - #  Note on C4, velocity 100, channel 1
                          + #  Note on D4, velocity 100, channel 1
                            note: 60 (C4) → 62 (D4)
                        1 difference (1 changed); 1 event the same
                        """);
    }

    @Test
    void blobReferencesEqualThoseOfTheReplayAndTheExport() {
        Path chain = capture(0, "run", EXAMPLE + "blob-producer", EXAMPLE + "blob-consumer", "--cycles", 200);
        assertThat(events(chain, 2, "in")).isNotEmpty();
        Cli.run("diff", chain, capture(0, "replay", chain)).expect(0);
        Cli.run("diff", chain, export(chain)).expect(0);
    }

    @Test
    void optionsLetChosenDifferencesPass() throws IOException {
        Path first = lines(position(0, 100, "1.0"));
        Path second = lines(position(2, 612, "1.001"));
        Cli.run("diff", first, second, "--ignore-time", "--ignore", "time:frame")
                .expect(1);
        Cli.run("diff", first, second, "--ignore-time", "--tolerance", "0.01").expect(1);
        Cli.run("diff", first, second, "--ignore", "time:frame", "--tolerance", "0.01")
                .expect(1);
        Cli.run("diff", first, second, "--ignore-time", "--ignore", "time:frame", "--tolerance", "0.01")
                .expect(0);
    }

    @Test
    void textFromACaptureCannotActOnTheTerminal() throws IOException {
        Path plain = lines(event(0, 0, "{\"type\":\"atom:String\",\"value\":\"a\"}"));
        Path active = lines(event(0, 0, "{\"type\":\"atom:String\",\"value\":\"\\u001b[2J\"}"));
        Outcome outcome = Cli.run("diff", plain, active).expect(1);
        assertThat(outcome.out()).contains("\\u001B[2J").doesNotContain("\u001b");
    }

    @Test
    void wrongUsageGetsOneLine() throws IOException {
        Path file = lines(midi(0, 0, "903C64"));
        assertThat(refusal("diff", file, folder.resolve("none"))).contains("no such file");
        assertThat(refusal("diff", file, file, "--tolerance", "-1")).contains("must be 0 or more");
        assertThat(refusal("diff", file, file, "--instance", "x")).contains("--instance takes a number");
        assertThat(refusal("diff", file, file, "--instance", "1:7")).contains("the second capture has no instance 7");
        assertThat(refusal("diff", "-", "-")).contains("only one of A and B");
    }
}
