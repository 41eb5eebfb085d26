package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.atomscope.cli.DraftRuns.EXAMPLE;
import static org.atomscope.cli.DraftRuns.run;
import static org.atomscope.cli.DraftRuns.verdicts;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.atomscope.capture.runner.Demo;
import org.atomscope.capture.runner.Runner;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnershipExamplesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "reference-leaked, reference-leaked 3 768",
        "reference-over-released, reference-over-released 3",
        "reference-used-after-release, reference-used-after-release 3",
        "reference-overwritten, reference-overwritten 3",
        "reference-copied-by-hand, reference-copied-by-hand 3",
        "blob-freed-by-destroy, blob-freed-by-destroy 3",
        "reference-growing, reference-growing 1",
        "reference-handed-over, reference-handed-over 3",
        "leaky-sampler, reference-leaked 2 8192",
        "reference-dangling, reference-dangling 3",
        "heap-leaked, heap-leaked 1 4096",
        "audio-thread-allocation, audio-thread-allocation 6"
    })
    void anExampleBreaksItsRuleAloneAndItsTwinNone(String name, String verdict) throws IOException {
        assertThat(verdicts(run(folder, EXAMPLE + name))).containsExactly(verdict);
        assertThat(verdicts(run(folder, EXAMPLE + name + "-fixed"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"event-dropper, reference-leaked 3 1344", "event-doubler, reference-over-released 3"})
    void soDoTheExamplesForTypeZeroEvents(String name, String verdict) throws IOException {
        Path input = DraftRuns.sampleInput("blobs.jsonl");
        assertThat(verdicts(run(folder, EXAMPLE + name, "-i", input))).containsExactly(verdict);
        assertThat(verdicts(run(folder, EXAMPLE + name + "-fixed", "-i", input)))
                .isEmpty();
    }

    @Test
    void typeZeroEventsPassDownAChain() throws IOException {
        Path capture = run(
                folder,
                EXAMPLE + "event-doubler-fixed",
                EXAMPLE + "event-dropper-fixed",
                "-i",
                DraftRuns.sampleInput("blobs.jsonl"));

        assertThat(verdicts(capture)).isEmpty();
        assertThat(Cli.run("refs", capture).out()).endsWith("12 references, 0 leaked, 0 still held\n");
        assertThat(DraftRuns.destroyed(capture)).isEqualTo(3);
    }

    @Test
    void theLeakyChainLeaksEveryTuningAndPointsAtTheFirst() throws IOException {
        Path capture = run(folder, EXAMPLE + "blob-producer", EXAMPLE + "leaky-consumer", "--cycles", 1200);

        JsonNode leak = Cli.run("check", capture, "--format", "jsonl").expect(1).json();
        assertThat(verdicts(capture)).containsExactly("reference-leaked 4 256");
        assertThat(leak.get("plugin").asText()).isEqualTo(EXAMPLE + "leaky-consumer");
        JsonNode reference = Cli.run("refs", capture, "--leaked", "--format", "jsonl")
                .jsonLines()
                .get(0);
        assertThat(reference.get("cause")).isEqualTo(leak.get("record"));
        assertThat(reference.get("type").asText()).isEqualTo(EXAMPLE + "Tuning");
        assertThat(reference.at("/steps/0/hex").asText())
                .startsWith(HexFormat.of().withUpperCase().formatHex("Pythagorean".getBytes(UTF_8)));
        assertThat(DraftRuns.destroyed(capture)).isEqualTo(16 - 4);
    }

    @Test
    void theCorrectChainIsCleanAndEveryBlobIsDestroyed() throws IOException {
        Path capture = run(folder, EXAMPLE + "blob-producer", EXAMPLE + "blob-consumer", "--cycles", 1200);

        assertThat(Cli.run("check", capture, "--format", "jsonl").expect(0).out())
                .isEmpty();
        assertThat(DraftRuns.destroyed(capture)).isEqualTo(16);
    }

    @Test
    void aReplayDeliversTheRecordedBlobsAgain() throws IOException {
        Path capture = run(folder, EXAMPLE + "leaky-consumer", "-i", DraftRuns.sampleInput("blobs.jsonl"));
        Path again = folder.resolve("again.atomscope");
        Cli.run("replay", capture, "-o", again).expect(0);

        assertThat(verdicts(again)).isEqualTo(verdicts(capture)).containsExactly("reference-leaked 1 64");
    }

    @Test
    void theDemoShowsALeakWhileItRunsAndNothingElse() throws IOException {
        Needs.nativeParts();
        Path capture = folder.resolve("demo.atomscope");
        try (Runner demo = Demo.start(capture)) {
            for (int cycle = 0; cycle < 48; cycle++) {
                demo.step();
            }
            assertThat(verdicts(capture))
                    .as("of a file that still grows")
                    .containsExactly("capture-incomplete 1", "reference-leaked 1 64");
            assertThat(Cli.run("show", capture).out()).contains("Set voice");
        }
    }

    @Test
    void refsNamesAReferenceThatDoesNotExist() throws IOException {
        Path capture = run(folder, EXAMPLE + "reference-leaked");

        assertThat(Cli.run("refs", capture, "--ref", 2).expect(0).out())
                .startsWith("ref 2 to blob 2 (Scratch, 256 bytes): leaked")
                .doesNotContain("ref 1");
        assertThat(Cli.run("refs", capture, "--ref", 4).expect(2).err()).contains("there is no ref 4", "3 references");
    }
}
