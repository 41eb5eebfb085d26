package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atomscope.cli.Recordings.callsHost;
import static org.atomscope.cli.Recordings.findings;
import static org.atomscope.cli.Recordings.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.live.Recorder;
import org.atomscope.testkit.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fault that depends on what a host did comes back in the replay, and shrinks. The host is not the runner. */
class ReplayConditionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        :overflows small-output                | output-overflow | 1
        :shares-table :shares-table free-first | plugin-crashed  | 2
        :minds-options :ok odd-options         | plugin-crashed  | 1
        :ok restore                            | plugin-crashed  | 1
        :minds-level                           | plugin-crashed  | 1
        :program-crashes program               | plugin-crashed  | 1
        """)
    void theFaultComesBackAndShrinks(String words, String rule, int instances) throws IOException {
        Path capture = recorded(words, true);
        Path again = folder.resolve("again.atomscope");
        Path small = folder.resolve("small.atomscope");

        Outcome replay = Cli.run("replay", capture, "-o", again);
        Cli.run("minimize", capture, "--rule", rule, "-o", small).expect(0);

        assertThat(verdicts(capture)).containsExactly("error plugin " + rule);
        assertThat(verdicts(again)).isEqualTo(verdicts(capture));
        assertThat(replay.err()).contains("every finding came back: " + rule);
        assertThat(verdicts(small)).isEqualTo(verdicts(capture));
        try (Capture shrunk = Capture.open(small)) {
            assertThat(shrunk.catalog().instances()).hasSize(instances);
        }
        assertThat(Cli.run("stats", small, "--format", "json")
                        .json()
                        .path("cycles")
                        .asInt())
                .isLessThanOrEqualTo(2);
    }

    @Test
    void aReplaySaysWhatItCouldNotKeep() throws IOException {
        Path capture = recorded(":minds-level", false);

        Outcome replay = Cli.run("replay", capture, "-o", folder.resolve("again.atomscope"));

        assertThat(replay.err()).contains("did not come back: plugin-crashed", "record --audio");
    }

    private Path recorded(String words, boolean audio) throws IOException {
        Path capture = folder.resolve("host.atomscope");
        Files.writeString(folder.resolve("click.wav"), "RIFF");
        record(new Recorder(capture).audio(audio), callsHost(words).directory(folder.toFile()));
        return capture;
    }

    private static List<String> verdicts(Path capture) {
        return findings(capture).stream().map(Recordings::verdict).toList();
    }
}
