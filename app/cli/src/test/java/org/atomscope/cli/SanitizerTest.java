package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds one plugin with each sanitizer of each compiler, as an author would, and tests the build. */
class SanitizerTest {
    private static final Path SOURCES = Project.root().resolve("app/native/test/sanitizers");

    @TempDir
    static Path builds;

    @ParameterizedTest
    @CsvSource({
        "gcc, address, overflow, heap-buffer-overflow",
        "gcc, address, leak, Direct leak of 512 byte",
        "gcc, undefined, shift, shift exponent 127",
        "gcc, 'address,undefined', shift, shift exponent 127",
        "gcc, thread, work-race, data race",
        "gcc, thread, save-race, data race",
        "clang, 'address,undefined', overflow, heap-buffer-overflow",
        "clang, undefined, shift, shift exponent 127",
        "clang, thread, work-race, data race"
    })
    void aReportIsTheOnlyFindingAndTheTwinIsSilent(String compiler, String sanitizer, String fault, String words)
            throws IOException {
        Path bundle = build(compiler, sanitizer);

        Outcome faulty = test(bundle, fault);
        Outcome sound = test(bundle, fault + "-ok");

        assertThat(faulty.jsonLines()).as(faulty.err()).hasSize(1);
        JsonNode finding = faulty.jsonLines().get(0);
        assertThat(finding.path("rule").asText()).isEqualTo("sanitizer-report");
        assertThat(finding.path("message").asText()).contains(words);
        assertThat(finding.toString()).contains("sanitized.c:" + lineOf(fault));
        if (fault.equals("overflow") || fault.equals("shift")) {
            assertThat(finding.path("line").asInt()).isEqualTo(lineOf(fault));
            assertThat(finding.path("message").asText()).contains("Note on", "127");
        }
        assertThat(faulty.status()).isEqualTo(1);
        assertThat(sound.out()).isEmpty();
        assertThat(sound.status()).as(sound.err()).isZero();
    }

    private static Outcome test(Path bundle, String plugin) {
        return Cli.run("test", bundle + "#" + plugin, "--scenario", "basic", "--format", "jsonl");
    }

    private static Path build(String compiler, String sanitizer) throws IOException {
        Path bundle = builds.resolve(compiler + "-" + sanitizer + ".lv2");
        if (!Files.exists(bundle)) {
            Files.copy(
                    SOURCES.resolve("manifest.ttl"),
                    Files.createDirectory(bundle).resolve("manifest.ttl"));
            Outcome built = Processes.run(new ProcessBuilder(
                    Needs.tool(compiler).toString(),
                    "-fsanitize=" + sanitizer,
                    "-g",
                    "-O1",
                    "-Wall",
                    "-Wextra",
                    "-Werror",
                    "-shared",
                    "-fPIC",
                    "-o",
                    bundle.resolve("sanitized.so").toString(),
                    SOURCES.resolve("sanitized.c").toString()));
            assertThat(built.status()).as(built.err()).isZero();
        }
        return bundle;
    }

    private static int lineOf(String fault) throws IOException {
        List<String> lines = Files.readAllLines(SOURCES.resolve("sanitized.c"));
        return 1
                + IntStream.range(0, lines.size())
                        .filter(i -> lines.get(i).endsWith("// fault: " + fault))
                        .findFirst()
                        .orElseThrow();
    }
}
