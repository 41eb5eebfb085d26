package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** Each traffic rule against a compiled plugin, UI or host that breaks it, and against a twin that nearly does. */
class TrafficRulesTest {
    private static final String PREFIX = "urn:atomscope:test:rule:";

    @TempDir
    static Path folder;

    private static Path capture;
    private static Outcome check;

    @BeforeAll
    static void recordEveryCase() {
        capture = folder.resolve("rules.atomscope");
        Processes.atomscope(
                        "record",
                        "-o",
                        capture,
                        "--no-heap",
                        "--",
                        Project.fixture("rules/host"),
                        Project.fixture("rules/rules.lv2") + "/",
                        "run")
                .expect(0);
        check = Cli.run("check", capture, "--format", "jsonl").expect(1);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            child-overruns-parent         | error   | plugin | 1  | A property starts at byte 40
            child-overruns-parent.swapped | error   | plugin | 1  | swapped?
            child-overruns-parent.ui      | error   | ui     | 1  | A property starts at byte 16
            scalar-size                   | error   | plugin | 1  | atom:Int at byte 24 has size 8, but needs exactly 4
            body-too-small                | error   | plugin | 1  | has size 4, but needs at least 8
            body-too-small.sequence       | error   | plugin | 1  | Sequence has size 0
            string-unterminated           | error   | plugin | 1  | atom:Path at byte 24 has size 8
            string-bad-utf8               | error   | plugin | 1  | byte 35
            string-inner-nul              | warning | plugin | 1  | byte 35
            id-unmapped                   | error   | plugin | 1  | 60000
            id-zero                       | warning | plugin | 1  | key at byte 40
            reference-nested              | error   | plugin | 1  | byte 32
            reference-unsupported         | error   | plugin | 1  | size 8
            vector-geometry               | error   | plugin | 1  | child size of 0
            literal-lang-and-datatype     | error   | plugin | 1  | both
            literal-lang-form             | warning | plugin | 1  | urn:de
            path-not-absolute             | error   | plugin | 1  | ab/c.wav
            uri-as-string                 | warning | plugin | 1  | http://a.example/b
            deprecated-object-type        | warning | plugin | 1  | atom:Blank
            duplicate-key                 | warning | plugin | 1  | urn:key
            sequence-unit                 | warning | plugin | 1  | units:hz
            midi-status                   | error   | plugin | 1  | 3C 40
            midi-length                   | error   | plugin | 1  | needs 2
            midi-length.sysex             | error   | plugin | 1  | 300 bytes
            midi-data-byte                | error   | plugin | 1  | 128
            midi-note-on-zero             | error   | plugin | 1  | 90 30 00
            midi-note-on-zero.host        | note    | host   | 1  | 90 3C 00
            patch-missing-key             | error   | plugin | 1  | patch:Set has no patch:value
            patch-key-type                | warning | plugin | 1  | not a URID
            time-value                    | warning | plugin | 1  | time:beat is Int 4
            abstract-type                 | warning | plugin | 1  | atom:Number
            atom-beyond-limit             | warning | plugin | 1  | 128 deep
            event-time-missing            | error   | plugin | 1  | byte 40
            event-time-order              | warning | plugin | 1  | frame 20 follows one at frame 100
            event-time-range              | warning | plugin | 1  | frame 256
            event-time-range.host         | note    | host   | 1  | frame 256
            port-buffer-type              | error   | plugin | 1  | atom:Object
            output-not-written            | error   | plugin | 1  | preset
            output-overflow               | error   | plugin | 1  | size 4104, but the host offered 4,096
            event-buffer-inconsistent     | error   | plugin | 1  | event_count is 2
            event-buffer-mutated          | error   | plugin | 1  | capacity from 4072 to 4071
            note-stuck                    | warning | plugin | 1  | C4 on channel 1
            state-key                     | error   | plugin | 1  | key 0
            state-key.twice               | error   | plugin | 1  | urn:key
            state-not-pod                 | warning | plugin | 1  | urn:other
            ui-transfer-size              | error   | ui     | 1  | given is 10
            ui-transfer-size.long         | warning | ui     | 1  | given is 12
            ui-transfer-size.float        | error   | ui     | 1  | no control port
            atom-misaligned               | error   | host   | 1  | 4 modulo 8
            output-not-prepared           | error   | host   | 1  | atom:Sequence and size 8
            port-buffers-overlap          | warning | host   | 1  | out and aux
            id-inconsistent               | error   | host   | 1  | and now has
            message-lost                  | warning | host   | 40 | never reached its open UI
            message-lost.to-plugin        | warning | host   | 40 | never reached the plugin
            work-lost                     | warning | host   | 7  | never reached work()
            work-lost.response            | warning | host   | 7  | never reached work_response()
            work-lost.refused             | warning | host   | 7  | refused a job
            """)
    void oneMistakeGivesOneFindingAndItsTwinNone(String name, String severity, String blame, long count, String words) {
        assertThat(findingsOf(name)).singleElement().satisfies(finding -> {
            assertThat(finding.path("rule").asText()).isEqualTo(name.split("\\.")[0]);
            assertThat(finding.path("severity").asText()).isEqualTo(severity);
            assertThat(finding.path("blame").asText()).isEqualTo(blame);
            assertThat(finding.path("count").asLong()).isEqualTo(count);
            assertThat(finding.path("message").asText()).contains(words);
        });
        assertThat(findingsOf(name + "-ok")).isEmpty();
    }

    @Test
    void anEmptyPathMeansNoFile() {
        assertThat(findingsOf("path-not-absolute.empty")).isEmpty();
    }

    @Test
    void eachOutputBelowItsMinimumSizeIsNamed() {
        assertThat(findingsOf("port-below-minimum-size"))
                .extracting(
                        finding -> finding.path("rule").asText(),
                        finding -> finding.path("port").asText())
                .containsExactly(tuple("port-below-minimum-size", "out"), tuple("port-below-minimum-size", "aux"));
        assertThat(findingsOf("port-below-minimum-size-ok")).isEmpty();
    }

    @Test
    void textGivesAHabitOfTheHostOneLineAfterThePluginsFindings() {
        String text = Cli.run("check", capture).out();

        assertThat(text.lines().filter(line -> line.contains("port-below-minimum-size")))
                .singleElement()
                .asString()
                .contains("the host, for", "2 places", "but the port asks for");
        assertThat(text.indexOf("error atom-misaligned")).isGreaterThan(text.indexOf("note path-not-absolute"));
        assertThat(Cli.run("check", capture, "--blame", "host").out())
                .contains("Also: aux, count 1", "Fix: In the host");
    }

    @Test
    void aFindingPointsAtItsBytes() {
        JsonNode finding = findingsOf("midi-data-byte").get(0);

        assertThat(finding.path("offset").asInt()).isEqualTo(34);
        assertThat(finding.path("hex").asText()).isEqualTo("80");
        assertThat(Cli.run("check", capture).out())
                .contains("error midi-data-byte: " + PREFIX + "midi-data-byte", "At byte 34: 80", "Fix: Clamp");
    }

    @Test
    void blameAndIgnoreChooseWhatCountsForTheStatus() {
        Outcome ui = Cli.run("check", capture, "--format=jsonl", "--blame", "ui", "--ignore", "ui-transfer-size")
                .expect(1);

        assertThat(ui.jsonLines())
                .extracting(finding -> finding.path("rule").asText())
                .containsExactly("child-overruns-parent");
        assertThat(Cli.run("check", capture, "--blame", "input").expect(0).out())
                .isEqualTo("No findings.\n");
        assertThat(Cli.run("check", capture, "--ignore", "no-such").expect(2).err())
                .hasLineCount(1)
                .contains("no-such");
    }

    @Test
    void junitOutputFailsACaseForEachError() throws Exception {
        Path xml = Files.writeString(
                folder.resolve("junit.xml"),
                Cli.run("check", capture, "--format", "junit").expect(1).out());

        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml.toFile());

        assertThat(document.getElementsByTagName("testcase").getLength())
                .isEqualTo(check.jsonLines().size());
        assertThat(document.getElementsByTagName("failure").getLength())
                .isEqualTo(check.jsonLines("severity", "error").size());
    }

    private static List<JsonNode> findingsOf(String name) {
        return check.jsonLines("plugin", PREFIX + name);
    }
}
