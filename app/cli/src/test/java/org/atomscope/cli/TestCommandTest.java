package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.junit.jupiter.api.Test;

class TestCommandTest extends Runs {
    @Test
    void sendsEveryKindOfTrafficAndFindsOnlyWhatIsWrong() throws IOException {
        Outcome outcome =
                Cli.run("test", HOSTED + "reports", "--scenario", "basic", "--format", "jsonl", "--keep", folder);
        Path capture;
        try (Stream<Path> kept = Files.list(folder)) {
            capture = kept.filter(file -> file.toString().endsWith(".atomscope"))
                    .findFirst()
                    .orElseThrow();
        }

        assertThat(outcome.expect(0).jsonLines())
                .filteredOn(finding -> !finding.path("severity").asText().equals("note"))
                .as("the plugin has a property, and ignores patch:Get")
                .extracting(finding -> finding.path("rule").asText())
                .containsExactly("patch-unanswered");
        assertThat(outcome.err()).startsWith("[1/1] " + HOSTED + "reports");
        assertThat(records(capture, "event").toString())
                .contains("903C", "B040", "E07F7F", "F07D", "time:Position", "patch:Get", "patch:Set", ":Unknown");
        assertThat(events(capture, 1, "out")).as("odd block sizes").anyMatch(event -> event.endsWith(":0 255"));
        assertThat(records(capture, "state")).as("default, saved and restored").hasSize(3);
    }

    @Test
    void goesOnAfterAPluginThatHangs() {
        Needs.bundle("eg-metro.lv2");
        Outcome outcome = Cli.run(
                "test", HOSTED + "hangs", "http://lv2plug.in/plugins/eg-metro", "--timeout", 4, "--format", "jsonl");

        assertThat(outcome.expect(1).jsonLines("rule", "plugin-hung"))
                .singleElement()
                .satisfies(
                        finding -> assertThat(finding.path("message").asText()).contains("run()"));
        assertThat(outcome.jsonLines("rule", "heap-leaked"))
                .singleElement()
                .satisfies(finding -> assertThat(finding.path("bytes").asInt()).isEqualTo(216));
    }

    @Test
    void sendsBlobsToAPluginThatTakesThem() {
        assertThat(Cli.run("test", EXAMPLE + "leaky-consumer", "--format", "jsonl")
                        .expect(1)
                        .jsonLines("rule", "reference-leaked"))
                .hasSize(1);
        Cli.run("test", EXAMPLE + "blob-consumer").expect(0);
    }

    @Test
    void failsAPluginThatEndsItsHost() {
        assertThat(Cli.run("test", HOSTED + "exits").expect(1).out()).contains("plugin-crashed");
    }

    @Test
    void findsTheMidiFilterThatSendsEventsOutOfOrder() {
        Needs.bundle("midifilter.lv2");
        Outcome outcome = Cli.run(
                "test", "http://gareus.org/oss/lv2/midifilter#midistrum", "--scenario", "basic", "--format", "jsonl");

        assertThat(outcome.expect(0).jsonLines("rule", "event-time-order"))
                .singleElement()
                .matches(finding -> finding.path("blame").asText().equals("plugin"));
    }

    @Test
    void namesAPluginThatIsMissing() {
        assertThat(refusal("test", "urn:test:none")).contains("no plugin urn:test:none");
        assertThat(Cli.run("test", "urn:test:none", HOSTED + "through")
                        .expect(2)
                        .err())
                .contains("[2/2]");
    }
}
