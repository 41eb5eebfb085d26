package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atomscope.cli.DraftRuns.DRAFT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts are explained in the plugin's source, script.c; here a slash ends a cycle. */
class BlobHabitsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        # Both habits: resetting what was copied, and letting the copy settle it.
        message | @C20 C10 R0 / G2 / N1 / N8 C18 R8 / X R2       | 3 |
        message | @C20 / @C10 / G2 X R2                          | 2 |
        message | N8 C18 / N8 C18 G8 / N2 C12 / N2 C12           | 4 | reference-handed-over 4
        message | N2 C12 / G2                                    | 0 | reference-leaked 1 100
        message | N2 C12 / C12                                   | 0 | reference-leaked 1 100
        # A local variable, or a wiped slot, is a leak and no overwriting.
        message | N8 / N8 / N9 Z9 N9 R9                          | 1 | reference-leaked 3 300
        message | N1 N1 / N9 / N9 R9                             | 4 | reference-overwritten 2
        # One mistake, one finding.
        message | @M20 / G2 / G2 X R2                            | 1 | reference-copied-by-hand 1
        message | @M10 / @M10 R0                                 | 2 | reference-copied-by-hand 2
        message | N2 M32 N2 R3 R2                                | 2 | reference-copied-by-hand 1
        message | N2 R2 / C32 / G3                               | 1 | reference-used-after-release 1
        message | N1 R1                                          | 1 | reference-used-after-release 1
        message | N2 T2 R2                                       | 1 | reference-nested 1
        message | D2 R2                                          | 1 | blob-freed-by-destroy 1
        # Null is no mistake; a payload may hold a reference; a blob may be larger than the pool.
        message | R2 G2 C12 / N2 P32 R2 / C13 R3 / B2 G2 R2      | 3 |
        # The worker may make a blob, and work_response() may still write the output.
        message | W / W / W                                      | 3 |
        # A value is delivered again in each cycle.
        value   | @C10 R0 / - / -                                | 1 |
        value   | @G0 / - / -                                    | 0 | reference-leaked 3 512
        # An event's bytes may be copied, and the blob functions work on it too.
        event   | @U0 / @M10 / @M20 / G2 U2 / @F0 M10 M30 X U3   | 4 |
        event   | @R0 / @C10 / @C20 U0 / N1 / N8 C18 R8 X R2     | 5 |
        event   | @C10 C10                                       | 1 | reference-sent-twice 1
        event   | N2 C12 / C12 / C12 R2                          | 1 |
        event   | @F0 M10                                        | 0 | reference-leaked 1 512
        event   | @M10 M20 / U2                                  | 1 | reference-over-released 1
        event   | @M10 U0                                        | 1 | reference-over-released 1
        event   | @U0 F0 U0                                      | 1 | reference-used-after-release 1
        """)
    void aScriptGetsItsVerdict(String ports, String script, int destroyed, String verdict) throws IOException {
        Path capture = DraftRuns.runScripts(folder, List.of(script.split(" / ")), DRAFT + ports + "-script");

        assertThat(String.join(", ", DraftRuns.verdicts(capture))).isEqualTo(verdict == null ? "" : verdict);
        assertThat(DraftRuns.destroyed(capture)).isEqualTo(destroyed);
    }

    @Test
    void aDeliveredReferenceLeaksAtTheLastCallThatHadIt() throws IOException {
        Path capture = DraftRuns.runScripts(folder, List.of("@G0"), DRAFT + "message-script");

        assertThat(Cli.run("check", capture, "--format", "jsonl").jsonLines("rule", "reference-leaked"))
                .singleElement()
                .satisfies(leak -> assertThat(leak.at("/stack/0").asText()).startsWith("payload_of (script.c:"));
    }

    @Test
    void destroyRunsBetweenTheLastReleaseAndTheNextCycle() throws IOException {
        Path capture = DraftRuns.runScripts(folder, List.of("N2 C32 R2", "S", "R3 S", "S"), DRAFT + "message-script");

        assertThat(Cli.run("show", capture, "--format", "jsonl").jsonLines("kind", "event").stream()
                        .filter(event -> event.get("dir").asText().equals("out"))
                        .map(event -> event.at("/atom/value").asInt(-1)))
                .containsExactly(0, 0, 1);
    }

    @Test
    void moreBlobsThanThePoolHoldsAreAllCounted() throws IOException {
        List<String> scripts = Collections.nCopies(120, "N2 Z2 ".repeat(80));
        Path capture = DraftRuns.runScripts(folder, scripts, DRAFT + "message-script");

        assertThat(DraftRuns.verdicts(capture)).containsExactly("reference-leaked 9600 960000");
        assertThat(DraftRuns.facts(capture).stream()
                        .filter(fact -> fact.has(ReferenceEntry.OUTSIDE_POOL))
                        .count())
                .isPositive();
    }

    @Test
    void aHostOfTodayGetsTheFeaturesFromTheTap() throws IOException {
        Needs.nativeParts();
        Path capture = folder.resolve("guest.atomscope");
        ProcessBuilder record = new ProcessBuilder(Processes.atomscopeCommand(
                "record", "-o", capture, "--", Needs.tool("lv2bench"), "-n", 4096, "-b", 256, DRAFT + "guest"));
        record.environment().put("LV2_PATH", Project.lv2Path());
        Processes.run(record).expect(0);

        assertThat(DraftRuns.verdicts(capture))
                .contains("reference-overwritten 3")
                .noneMatch(line -> line.contains("leaked"));
        assertThat(DraftRuns.destroyed(capture)).isEqualTo(9);
    }
}
