package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atomscope.cli.Recordings.callsHost;
import static org.atomscope.cli.Recordings.casesHost;
import static org.atomscope.cli.Recordings.findings;
import static org.atomscope.cli.Recordings.record;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.live.Recorder;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules about calls between a host and a plugin, and who is blamed for a crash. */
class CallRulesTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("test.atomscope");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            :throws catch        | 0   | error plugin plugin-threw            | threw std::runtime_error in run() of cycle 5. Its input
            :throws              | 134 | error plugin plugin-threw            | Nothing caught it
            :throws-at-once      | 0   | error plugin plugin-threw            | threw an exception in instantiate()
            :jumps               | 0   | error plugin plugin-threw            | longjmp() in run() of cycle 5
            :writes-messages     | 0   | error plugin input-modified          | the input in, from byte 82 on
            :writes-audio        | 0   | error plugin input-modified          | the input dry.
            :writes-control      | 0   | warning plugin input-modified        | the input gain.
            :works-in-activate   | 0   | error plugin call-context            | schedule_work() in activate(), at activate (plugins.cpp:
            :program-crashes program | 139 | error plugin plugin-crashed      | in select_program(). Its input: Select program 7 of bank 2
            :ok extension        | 139 | error plugin plugin-crashed          | at write_nowhere (plugins.cpp:
            :thread-crashes      | 139 | error plugin plugin-crashed          | in a thread of the plugin
            :thread-sleeps-on    | 0   | error plugin thread-outlives-plugin  | started at start_threads (plugins.cpp:
            :thread-spins-on     | 139 | error plugin thread-outlives-plugin  | started at start_threads (plugins.cpp:
            :needs-display       | 134 | error plugin plugin-crashed          | xvfb-run
            :ok crash            | 139 | warning host host-died               | SIGSEGV, with no plugin's code on the stack. The last traffic went to ok in cycle 5
            :ok kill             | 137 | warning host host-died               | killed by SIGKILL
            :ok no-activate      | 0   | error host call-order                | run() while the instance was not active
            :ok no-deactivate    | 0   | warning host call-order              | cleanup() while the instance was still active
            :ok long-block       | 0   | error host block-length              | 128 frames in cycle 5, though it had promised at most 64
            :ok odd-block        | 0   | error host block-length              | a power of two
            :unmaps unmap-off-by-one | 0 | error host id-inconsistent         | but unmap()
            """)
    void eachMistakeIsOneFinding(String words, int status, String verdict, String message) throws IOException {
        record(new Recorder(file()), callsHost(words)).expect(status);

        assertThat(findings(file()))
                .filteredOn(finding -> !finding.path("rule").asText().equals("heap-leaked") || !words.contains("-on"))
                .singleElement()
                .satisfies(finding -> {
                    assertThat(Recordings.verdict(finding)).isEqualTo(verdict);
                    assertThat(finding.path("message").asText()).contains(message);
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":ok program",
                ":ok in-place",
                ":throws-ok catch",
                ":jumps-ok",
                ":thread-ok",
                ":unmaps",
                ":ok terminate",
                ":ok :echoes shared-output",
                ":echoes :needs-order"
            })
    void aSoundTwinIsSilent(String words) throws IOException {
        record(new Recorder(file()), callsHost(words));

        assertThat(findings(file())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {":throws catch", ":jumps"})
    void aHostThatRecoversGoesOnAsItDoesWithoutTheTap(String words) throws IOException {
        Outcome tapped = record(new Recorder(file()), callsHost(words)).expect(0);

        assertThat(tapped.out())
                .isEqualTo(Processes.run(callsHost(words)).expect(0).out());
        assertThat(tapped.json().get("ended").asInt()).isEqualTo(39);
        assertThat(findings(file()))
                .singleElement()
                .satisfies(finding -> assertThat(finding.path("file").asText()).endsWith("plugins.cpp"));
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', textBlock = """
            work-after-cleanup | needs-order-ok   | error host call-order     | work() after cleanup()
            restore-during-run | needs-order-ok   | error host calls-overlap  | does not have state:threadSafeRestore
            option-type        | needs-order-ok   | error host option-value   | 6.7E-41. As an Int it would be 48000
            option-int         | needs-order-ok   | warning host option-value | is an atom:Int, where plugins expect an atom:Float
            none               | thread-writes    | error plugin output-written-outside-run | written to the output out
            """)
    void aReportedMistakeIsFound(String mistake, String plugin, String verdict, String message) throws IOException {
        record(new Recorder(file()), casesHost(mistake, plugin)).expect(0);

        assertThat(findings(file()))
                .filteredOn(finding -> Recordings.verdict(finding).equals(verdict))
                .anySatisfy(
                        finding -> assertThat(finding.path("message").asText()).contains(message));
        assertThat(findings(file()))
                .filteredOn(finding -> finding.path("blame").asText().equals("plugin"))
                .allSatisfy(finding -> assertThat(Recordings.verdict(finding)).isEqualTo(verdict));
    }

    @ParameterizedTest
    @CsvSource({"none, thread-writes-ok", "position-spam, needs-order", "position-last, needs-order"})
    void aHabitIsANoteAtMost(String habit, String plugin) throws IOException {
        record(new Recorder(file()), casesHost(habit, plugin)).expect(0);

        assertThat(findings(file()))
                .extracting(Recordings::verdict)
                .allMatch(verdict -> verdict.startsWith("note host"));
    }

    @ParameterizedTest
    @CsvSource({"unconnected, port-unconnected", "unsorted, event-time-order"})
    void aCrashThatFollowsFromTheHostsMistakeIsBlamedOnTheHost(String mistake, String rule) throws IOException {
        record(new Recorder(file()), casesHost(mistake, "needs-order")).expect(139);

        List<JsonNode> findings = findings(file());
        assertThat(findings)
                .extracting(Recordings::verdict)
                .contains("error host plugin-crashed")
                .allMatch(verdict -> verdict.matches("\\w+ host (plugin-crashed|" + rule + ")"));
        assertThat(findings.get(findings.size() - 1).path("message").asText())
                .contains("follows from the host's mistake in that call (" + rule + ")");
    }

    @Test
    void aCrashOnAnotherPluginsFaultyMessageIsBlamedOnThatPlugin() throws IOException {
        record(new Recorder(file()), callsHost(":sends-unsorted :needs-order")).expect(139);

        List<JsonNode> findings = findings(file());
        assertThat(findings)
                .extracting(Recordings::verdict)
                .containsExactly("warning plugin event-time-order", "error plugin plugin-crashed");
        assertThat(findings)
                .extracting(finding -> finding.path("plugin").asText())
                .containsOnly("urn:calls:sends-unsorted");
        assertThat(findings.get(1).path("message").asText()).contains("It was needs-order (instance 2) that failed");
    }
}
