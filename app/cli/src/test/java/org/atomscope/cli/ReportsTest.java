package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Rule;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reports for an author's CI: baselines, SARIF, GitHub's annotations and JUnit XML. */
class ReportsTest extends Runs {
    private static final String OVERFLOWS = "urn:test:sampler:shorter-sample";
    private static final String SOURCE = "app/native/test/sampler/sound.cpp";

    @Test
    void sarifNamesTheRuleAndTheLineInTheRepository() {
        JsonNode log = Cli.run("test", OVERFLOWS, "--scenario", "replace", "--format", "sarif")
                .expect(1)
                .json();
        JsonNode result = log.at("/runs/0/results/0");

        assertThat(log.path("version").asText()).isEqualTo("2.1.0");
        assertThat(log.at("/runs/0/tool/driver/rules").findValuesAsText("id")).contains("heap-overflow");
        assertThat(result.path("ruleId").asText()).isEqualTo("heap-overflow");
        assertThat(result.path("level").asText()).isEqualTo("error");
        assertThat(result.at("/locations/0/physicalLocation/artifactLocation/uri")
                        .asText())
                .endsWith(SOURCE);
        assertThat(result.at("/locations/0/physicalLocation/region/startLine").asInt())
                .isPositive();
    }

    @Test
    void anAnnotationIsOneLine() {
        String out = Cli.run("test", OVERFLOWS, "--scenario", "replace", "--format", "github")
                .expect(1)
                .out();

        assertThat(out.lines().filter(line -> line.startsWith("::")))
                .singleElement()
                .asString()
                .contains("::error ", "title=heap-overflow::", "%0AFix: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "jsonl", "junit", "sarif", "github"})
    void aPluginThatDoesNotLoadIsInEveryFormat(String format) {
        assertThat(Cli.run("test", HOSTED + "refuses", "--format", format)
                        .expect(2)
                        .out())
                .contains("plugin-not-loaded")
                .doesNotContain("No findings");
    }

    @Test
    void aBaselineSurvivesMovedLinesAndAcceptsNothingNew() throws IOException {
        Path bundle = Files.createDirectory(folder.resolve("load.lv2"));
        Path sources = Project.root().resolve("app/native/test/load");
        Files.copy(sources.resolve("manifest.ttl"), bundle.resolve("manifest.ttl"));
        String code = Files.readString(sources.resolve("plugins.c"));
        Path baseline = folder.resolve("baseline.jsonl");

        Cli.run("check", leaksOf(code, bundle), "--write-baseline", baseline).expect(0);
        Cli.run("check", leaksOf("\n\n" + code, bundle), "--baseline", baseline).expect(0);
        Path worse = leaksOf(code.replace("self->worker = ", "strdup(bundle);\nself->worker = "), bundle);

        assertThat(Cli.run("check", worse, "--baseline", baseline, "--format", "jsonl")
                        .expect(1)
                        .jsonLines())
                .extracting(Recordings::verdict)
                .containsExactly("error plugin heap-leaked");
    }

    @Test
    void aFindingComesBackInABuildFromAnotherFolder() throws IOException {
        Path bundle = Files.createDirectory(folder.resolve("load.lv2"));
        Path sources = Project.root().resolve("app/native/test/load");
        Files.copy(sources.resolve("manifest.ttl"), bundle.resolve("manifest.ttl"));
        Path elsewhere = leaksOf(Files.readString(sources.resolve("plugins.c")), bundle);

        assertThat(Cli.run("replay", elsewhere, "-o", newFile("atomscope")).err())
                .contains("every finding came back")
                .doesNotContain("new in");
    }

    @Test
    void rulesListsThemAndExplainsOne() {
        assertThat(Cli.run("rules").expect(0).out())
                .contains(Checker.rules().stream().map(Rule::id).toList());
        assertThat(Cli.run("rules", "heap-overflow").expect(0).out())
                .contains("Fix: ")
                .doesNotContain("heap-leaked");
        assertThat(refusal("rules", "heap-overflo")).contains("heap-overflow");
    }

    private Path leaksOf(String code, Path bundle) throws IOException {
        Processes.run(
                        Needs.tool("cc"),
                        "-g",
                        "-fno-builtin",
                        "-shared",
                        "-fPIC",
                        "-I" + Project.root().resolve("resources/include"),
                        "-I" + Project.root().resolve("app/native/test/load"),
                        "-o",
                        bundle.resolve("load.so"),
                        Files.writeString(folder.resolve("plugins.c"), code))
                .expect(0);
        return capture(0, "run", bundle + "#leaks", "--cycles", 2);
    }
}
