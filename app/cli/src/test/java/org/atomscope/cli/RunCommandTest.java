package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.Test;

class RunCommandTest extends Runs {
    private static final String BLOB =
            "{\"type\":\"atom:Reference\",\"blob\":{\"type\":\"urn:test:Thing\",\"size\":640,\"hex\":\"0102\"}}";

    @Test
    void wiresEachOutputToTheNextInput() throws IOException {
        Needs.bundle("eg-fifths.lv2");
        Path capture = capture(0, "run", FIFTHS, FIFTHS, "-i", lines(midi(3, 17, "903C64")));

        assertThat(events(capture, 1, "out")).containsExactly("3:17 903C64", "3:17 904364");
        assertThat(events(capture, 2, "out"))
                .containsExactly("3:17 903C64", "3:17 904364", "3:17 904364", "3:17 904A64");
    }

    @Test
    void translatesBetweenAllKindsOfPortInDistinctContexts() throws IOException {
        Path input = lines(event(1, 9, "{\"type\":\"atom:Int\",\"value\":42}"), midi(1, 20, "903C64"));
        Path capture = capture(
                0,
                "run",
                HOSTED + "through",
                HOSTED + "events",
                HOSTED + "message",
                HOSTED + "through",
                "-i",
                input,
                "--distinct-contexts");

        assertThat(events(capture, 2, "out")).containsExactly("1:9 42", "1:20 903C64");
        // A message port holds one atom a cycle.
        assertThat(events(capture, 4, "out")).containsExactly("1:0 42", "2:0 903C64");
        assertThat(Cli.run("check", capture, "--format", "jsonl").expect(0).out())
                .isEmpty();
    }

    @Test
    void keepsAValueUntilTheNext() throws IOException {
        Path input = lines(
                event(1, 0, "{\"type\":\"atom:Int\",\"value\":1}"), event(3, 0, "{\"type\":\"atom:Int\",\"value\":2}"));
        Path capture = capture(0, "run", HOSTED + "value", "-i", input, "--cycles", 5);

        assertThat(events(capture, 1, "out")).containsExactly("1:0 1", "2:0 1", "3:0 2", "4:0 2");
    }

    @Test
    void cutsAMidiFileIntoItsOwnCycles() throws IOException {
        // 96 ticks a quarter note at 120 beats a minute, and a note after 96 ticks: half a second.
        Path song = Files.write(
                newFile("mid"),
                HexFormat.of().parseHex("4D546864000000060000000100604D54726B0000000860903C6400FF2F00"));
        Path capture = capture(0, "run", HOSTED + "through", "-i", song, "--block", 1000, "--rate", 44100);

        assertThat(events(capture, 1, "out")).containsExactly("22:50 903C64");
    }

    @Test
    void givesBlockRateDefaultsAndAWorkerThread() throws IOException {
        Path input = lines(midi(2, 5, "903C64"));
        Path capture =
                capture(0, "run", HOSTED + "reports", "-i", input, "--block", 100, "--rate", 44100, "--cycles", 7);

        assertThat(events(capture, 1, "out")).containsExactly("2:0 100", "2:0 44100", "2:0 7", "2:0 11", "2:0 60");
        assertThat(cycles(capture)).isEqualTo(7);
    }

    @Test
    void keepsTheTimeOfEventsFromCyclesOfAnotherLength() throws IOException {
        Path long1024 = capture(0, "run", HOSTED + "through", "-i", lines(midi(1, 700, "903C64")), "--block", 1024);

        assertThat(events(capture(0, "run", HOSTED + "through", "-i", long1024), 1, "in"))
                .containsExactly("6:188 903C64");
    }

    @Test
    void doesNotDoubleWhatARecordedChainSentAlongItsWire() throws IOException {
        Path first = capture(0, "run", HOSTED + "through", HOSTED + "events", "-i", lines(midi(0, 1, "903C64")));
        Path second = capture(0, "run", HOSTED + "through", HOSTED + "events", "-i", first);

        assertThat(events(second, 2, "in")).containsExactly("0:1 903C64");
    }

    @Test
    void makesRoomForALargeInput() throws IOException {
        String[] many = new String[10_000];
        Arrays.fill(many, midi(0, 0, "903C64"));

        assertThat(events(capture(0, "run", HOSTED + "through", "-i", lines(many)), 1, "out"))
                .hasSize(many.length);
    }

    @Test
    void deliversTheBlobsOfItsInput() throws IOException {
        Path input = lines(event(0, 0, BLOB), event(0, 0, BLOB), event(5, 0, BLOB));
        Path leaky = capture(0, "run", EXAMPLE + "leaky-consumer", "-i", input);

        assertThat(findings(leaky, "reference-leaked")).singleElement().satisfies(finding -> {
            assertThat(finding.path("count").asInt()).isEqualTo(3);
            assertThat(finding.path("bytes").asInt()).isEqualTo(3 * 640);
        });
        Cli.run("check", capture(0, "run", EXAMPLE + "blob-consumer", "-i", input))
                .expect(0);
    }

    @Test
    void writesTheCaptureOfACrash() throws IOException {
        Path capture = capture(1, "run", HOSTED + "fragile", "-i", lines(midi(1, 0, "906464"), midi(4, 2, "906564")));

        assertThat(events(capture, 1, "in")).endsWith("4:2 906564");
        assertThat(findings(capture, "plugin-crashed")).hasSize(1);
    }

    @Test
    void sendsWhatPluginsPrintToStandardError() throws IOException {
        Path input = lines(midi(0, 0, "903C64"));
        Outcome outcome = Processes.atomscope("run", HOSTED + "reports", "-i", input, "-o", newFile("atomscope"));

        assertThat(outcome.expect(0).out()).isEmpty();
        assertThat(outcome.err()).isEqualTo("worked on 60\n");
    }

    @Test
    void refusesInOneLineAndLeavesTheOutputAlone() throws IOException {
        Path output = Files.writeString(newFile("atomscope"), "precious");
        Path wrongPort = lines("{\"port\":\"nope\",\"atom\":{\"type\":\"atom:Int\",\"value\":1}}");

        assertThat(refusal("run", "urn:test:none", "-o", output)).contains("no plugin urn:test:none");
        assertThat(refusal("run", HOSTED + "demanding", "-o", output)).contains(HOSTED + "noSuchFeature");
        assertThat(refusal("run", HOSTED + "through", "-o", output, "--block", 0))
                .contains("frames");
        assertThat(refusal("run", HOSTED + "through", "-o", output, "-i", wrongPort))
                .contains("\"nope\"", "only in");
        assertThat(refusal("run", HOSTED + "through", "-o", output, "-i", output))
                .contains("also the input");
        assertThat(refusal("run", HOSTED + "through", "-o", output, "--wrap", "gdb '"))
                .contains("quote");
        assertThat(output).hasContent("precious");
        assertThat(refusal("run", HOSTED + "refuses", "-o", newFile("atomscope")))
                .contains("instantiate()");
    }

    @Test
    void splitsAWrapperAsAShellWould() {
        assertThat(PlaybackOptions.words(" gdb -ex 'break run' -ex=\"p 'x'\" a\\ b '' --args"))
                .containsExactly("gdb", "-ex", "break run", "-ex=p 'x'", "a b", "", "--args");
    }
}
