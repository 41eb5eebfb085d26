package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.capture.file.Capture;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.Test;

class PluginByPathTest extends Runs {
    private static final String AMP = "http://lv2plug.in/plugins/eg-amp";

    /** A copy of an installed bundle, as a build would leave it. */
    private Path build(String bundle, String into) throws IOException {
        Path original = Needs.file(Path.of("/usr/lib/lv2", bundle), "lv2-examples is not installed");
        Path copy =
                Files.createDirectories(folder.resolve(into).resolve(bundle)).toRealPath();
        try (Stream<Path> files = Files.list(original)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        return copy;
    }

    private static Path bundleUsed(Path capture) throws IOException {
        try (Capture opened = Capture.open(capture)) {
            return Path.of(opened.catalog().instances().get(0).definition().bundle());
        }
    }

    @Test
    void aBundleItsLibraryOrAFolderAboveItRunsThatBuildAndNotTheInstalledOne() throws IOException {
        Path bundle = build("eg-amp.lv2", "my build/plugins #1");
        Files.createDirectories(folder.resolve("my build/CMakeFiles"));
        for (Object name : List.of(bundle, bundle.resolve("amp.so"), folder.resolve("my build"), bundle.toUri())) {
            assertThat(bundleUsed(capture(0, "run", name, "--cycles", 2))).isEqualTo(bundle);
        }
        Path installed = capture(0, "run", AMP, "--cycles", 2);
        assertThat(bundleUsed(installed)).isNotEqualTo(bundle);
        assertThat(bundleUsed(capture(0, "replay", installed, "--plugin", bundle)))
                .isEqualTo(bundle);
    }

    @Test
    void ofSeveralBuildsOfOnePluginTheNewestCountsAndASourceFolderNever() throws IOException {
        Files.delete(build("eg-amp.lv2", "a-source").resolve("amp.so"));
        assertThat(build("eg-amp.lv2", "debug").resolve("amp.so").toFile().setLastModified(1_000_000))
                .isTrue();
        Path newest = build("eg-amp.lv2", "release");
        assertThat(bundleUsed(capture(0, "run", folder, "--cycles", 1))).isEqualTo(newest);
    }

    @Test
    void aFolderOfSeveralPluginsIsListedAndOneCanBeChosen() throws IOException {
        build("eg-amp.lv2", "build");
        Path fifths = build("eg-fifths.lv2", "build");
        Path build = folder.resolve("build");
        assertThat(refusal("run", build, "-o", newFile("atomscope")))
                .contains("2 plugins", AMP, FIFTHS, build + "#eg-amp");
        assertThat(bundleUsed(capture(0, "run", build + "#eg-fifths", "--cycles", 1)))
                .isEqualTo(fifths);
    }

    @Test
    void whatIsWrongWithAPathIsSaidInOneLine() throws IOException {
        Path out = newFile("atomscope");
        assertThat(refusal("run", folder, "-o", out)).contains("holds no LV2 bundle");
        assertThat(refusal("run", folder.resolve("gone"), "-o", out)).contains("gone: no such file");
        Path bundle = build("eg-amp.lv2", "build");
        assertThat(refusal("run", Files.copy(bundle.resolve("amp.so"), folder.resolve("amp.so")), "-o", out))
                .contains("lies in no LV2 bundle");
        Files.writeString(bundle.resolve("amp.ttl"), "\n\n<a> <b> ;;; .");
        assertThat(refusal("run", bundle, "-o", out)).contains("amp.ttl:3:");
        Files.writeString(bundle.resolve("manifest.ttl"), "\n<a> <b> ;;; .");
        assertThat(refusal("run", bundle, "-o", out)).contains("manifest.ttl:2:");
    }

    @Test
    void aMistypedUriGetsTheNearest() {
        Needs.file(Path.of("/usr/lib/lv2/eg-sampler.lv2"), "lv2-examples is not installed");
        for (String typed : List.of(
                "http://lv2plug.in/plugins/eg-smapler", "https://lv2plug.in/plugins/eg-sampler", "eg-sampler")) {
            assertThat(refusal("run", typed, "-o", newFile("atomscope"))).contains("did you mean " + SAMPLER + "?");
        }
        assertThat(refusal("run", "urn:qqqqqqqqqqqqqqqq", "-o", newFile("atomscope")))
                .doesNotContain("did you mean");
    }

    @Test
    void pluginsAreListedByAPartOfTheirUriOrName() {
        assertThat(Cli.run("plugins", "EXAMPLE:blob-consumer")
                        .expect(0)
                        .out()
                        .lines()
                        .findFirst())
                .hasValueSatisfying(line -> assertThat(line).matches(EXAMPLE + "blob-consumer +\\S.*"));
    }
}
