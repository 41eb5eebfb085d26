package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atomscope.capture.scenario.Scenario;
import org.atomscope.capture.scenario.Scenarios;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code test} alone names each planted bug with its line, and is silent about the twins. */
class ScenarioTest {
    private static final String SAMPLER = "urn:test:sampler:";
    private static final String CASE = "urn:case:";
    private static final Path SOURCES = Project.root().resolve("app/native/test/sampler");

    @TempDir
    Path folder;

    static Stream<Arguments> samplerBugs() throws IOException {
        return Pattern.compile("(?m)^BUG\\(\"(.*)\", \"(.*)\"\\)")
                .matcher(Files.readString(SOURCES.resolve("bugs.def")))
                .results()
                .map(bug -> Arguments.of(bug.group(1), bug.group(2)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samplerBugs")
    void namesEachBugOfTheSampler(String bug, String rule) throws IOException {
        List<JsonNode> findings = test(SAMPLER + bug);

        assertThat(findings)
                .isNotEmpty()
                .extracting(finding -> finding.path("rule").asText())
                .containsOnly(rule);
        assertThat(findings)
                .allMatch(finding -> finding.path("blame").asText().equals("plugin") && finding.has("scenario"));
        assertThat(findings)
                .extracting(finding -> finding.path("file").asText() + ":"
                        + finding.path("line").asInt())
                .containsAll(linesMarked(bug));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        forge-full      | error plugin child-overruns-parent      | has room for
        lock-in-run     | error plugin audio-thread-blocking      | pthread_mutex_lock
        state-forgets   | error plugin state-round-trip           | was 75
        state-keeps-old | warning plugin state-round-trip         | empty state
        state-raw-path  | error plugin state-path-unmapped        | abstract_path()
        misspelt-uri    | warning plugin unknown-lv2-term         | nearest
        ignores-panic   | warning plugin note-stuck               | All Notes Off
        thread-writes   | error plugin output-written-outside-run | out
        header-twice    | error plugin output-not-written         | 8 bytes late
        """)
    void findsEachReportedMistakeAndNothingInItsTwin(String name, String verdict, String words) {
        assertThat(test(CASE + name))
                .allMatch(finding -> finding.path("blame").asText().equals("plugin"))
                .filteredOn(finding -> Recordings.verdict(finding).equals(verdict))
                .anySatisfy(
                        finding -> assertThat(finding.path("message").asText()).contains(words));
        assertThat(test(CASE + name + "-ok")).isEmpty();
    }

    @Test
    void isSilentAboutSoundPluginsUnderRandomScriptsToo() {
        Outcome outcome = Cli.run("test", SAMPLER + "sound", CASE + "needs-order", "--for", "2s", "--seed", 7);

        assertThat(outcome.expect(0).out()).contains("No findings.");
        assertThat(outcome.err()).contains("random from seed 7");
        Scenarios.ALL.forEach(scenario -> assertThat(outcome.err()).contains(" " + scenario.name()));
    }

    @Test
    void aFindingSaysWhatThePluginWasOrWasNotGiven() {
        assertThat(test(SAMPLER + "no-log").toString()).contains("was not given: the feature log:log");
        assertThat(test(SAMPLER + "no-level-port").toString()).contains("was not given: the port level");
        assertThat(test(SAMPLER + "highest-cutoff").toString()).contains("cutoff = 20000");
        assertThat(test(SAMPLER + "uninitialised").toString()).contains("never initialised, or was freed");
    }

    @Test
    void aScenarioGoesOnInANewRunnerAfterACrash() throws IOException {
        Cli.run("test", SAMPLER + "set-without-property", "--scenario", "messages", "--keep", folder)
                .expect(1);

        try (Stream<Path> kept = Files.list(folder)) {
            assertThat(kept)
                    .anySatisfy(file -> assertThat(Cli.run("show", file).out())
                            .contains("all notes off")
                            .doesNotContain("Crashed"));
        }
    }

    @Test
    void everyScenarioIsListedAndInTheHelp() throws IOException {
        try (Stream<Path> files =
                Files.list(Project.root().resolve("app/capture/src/main/java/org/atomscope/capture/scenario"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".java", ""))
                            .filter(name -> name.matches(".+Scenario")))
                    .containsExactlyInAnyOrderElementsOf(
                            Stream.concat(Scenarios.ALL.stream(), Stream.of(Scenarios.random(0)))
                                    .map(scenario -> scenario.getClass().getSimpleName())
                                    .toList());
        }
        assertThat(Cli.run("test", "--help").out())
                .contains(Scenarios.ALL.stream().map(Scenario::name).toList());
    }

    @Test
    void aSavedCaseFailsFromAnotherFolderAndPassesOnceTheBugIsFixed() throws IOException {
        Path bundle = Files.createDirectories(folder.resolve("build/sampler.lv2"));
        Path cases = folder.resolve("cases");
        buildWithBug(bundle, "shorter-sample");
        Cli.run("test", folder.resolve("build"), "--save-cases", cases).expect(1);
        Path moved = Files.move(cases, folder.resolve("moved"));
        Object[] replay = {"test", folder.resolve("build"), "--scenario", "none", "--cases", moved, "--format", "jsonl"
        };

        assertThat(Cli.run(replay).expect(1).jsonLines())
                .extracting(Recordings::verdict)
                .containsExactly("error plugin heap-overflow");
        Files.copy(
                Project.fixture("lv2/test-sampler.lv2/sampler.so"),
                bundle.resolve("sampler.so"),
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(Cli.run(replay).expect(0).out()).isEmpty();
    }

    /** The sound sampler, built with one bug switched on. */
    private void buildWithBug(Path bundle, String bug) throws IOException {
        Files.copy(Project.fixture("lv2/test-sampler.lv2/buzz.wav"), bundle.resolve("buzz.wav"));
        Files.writeString(
                bundle.resolve("manifest.ttl"),
                Processes.run("sh", SOURCES.resolve("manifest.sh"), "/dev/null")
                        .expect(0)
                        .out());
        String plugin = Files.readString(SOURCES.resolve("plugin.cpp"))
                .replace("descriptor->URI + strlen(SAMPLER_URI)", '"' + bug + '"');
        List<Object> command = new ArrayList<>(List.of(
                Needs.tool("c++"),
                "-std=c++17",
                "-g",
                "-shared",
                "-fPIC",
                "-I" + SOURCES,
                "-o",
                bundle.resolve("sampler.so")));
        command.add(Files.writeString(folder.resolve("plugin.cpp"), plugin));
        Stream.of("messages", "samples", "sound", "state").forEach(name -> command.add(SOURCES.resolve(name + ".cpp")));
        Processes.run(command.toArray()).expect(0);
    }

    private static List<JsonNode> test(String plugin) {
        return Cli.run("test", plugin, "--format", "jsonl").jsonLines();
    }

    private static List<String> linesMarked(String bug) throws IOException {
        List<String> marked = new ArrayList<>();
        try (Stream<Path> files = Files.list(SOURCES)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".cpp")).toList()) {
                List<String> lines = Files.readAllLines(file);
                IntStream.range(0, lines.size())
                        .filter(i -> lines.get(i).matches(".*// bug: (.*, )?" + bug + "(,.*)?"))
                        .forEach(i -> marked.add(file + ":" + (i + 1)));
            }
        }
        return marked;
    }
}
