package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.live.Recorder;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.ReferenceState;
import org.atomscope.model.ledger.Step;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real plugins in a plain host, which starts a note in every cycle. */
class HeapTest {
    private static final String FIXTURE = HeapHost.FIXTURE;
    private static final Set<String> RULES =
            Ledger.rules().stream().map(Rule::id).collect(Collectors.toSet());

    @TempDir
    Path folder;

    @BeforeAll
    static void needsTheTap() {
        Needs.nativeParts();
    }

    /**
     * The verdict is a rule, its count and its bytes, added up over all call sites. It is the same in a host whose heap
     * is worn, where new blocks come full of stale addresses.
     */
    @ParameterizedTest(name = "{0} {2}")
    @CsvSource(delimiter = '|', textBlock = """
                    sampler               | 3  | plain         |
                    sampler               | 3  | inline-worker |
                    sampler-forgets-last  | 3  | plain         | reference-leaked 1 1124
                    sampler-forgets-all   | 3  | plain         | reference-leaked 3 3372
                    sampler-forgets-all   | 3  | keep-loaded   | reference-leaked 3 3372
                    sampler-forgets-all   | 3  | no-cleanup    |
                    sampler-forgets-parts | 3  | plain         | heap-leaked 6 3300
                    sampler-in-global     | 3  | plain         |
                    cpp-global-deque      | 3  | plain         |
                    frees-once            | 20 | plain         |
                    frees-twice           | 3  | plain         | reference-over-released 3 0
                    frees-own-twice       | 1  | plain         | reference-over-released 1 0
                    frees-large-twice     | 1  | plain         | reference-over-released 1 0
                    resizes               | 3  | plain         |
                    resizes-and-forgets   | 3  | plain         | reference-leaked 3 15000
                    hoards                | 16 | plain         |
                    hoards                | 20 | plain         | reference-growing 1 0
                    writes-live           | 3  | plain         |
                    writes-freed          | 3  | plain         | reference-dangling 3 0
                    writes-made           | 3  | plain         | reference-leaked 3 192
                    loses-ring            | 1  | plain         | heap-leaked 1 96
                    loses-every-kind      | 1  | plain         | heap-leaked 10 1023
                    cpp-loses-every-kind  | 1  | plain         | heap-leaked 5 794
                    loses-many            | 1  | plain         | heap-leaked 1 3200000
                    loses-unwritten       | 1  | plain         | heap-leaked 500 32000
                    grows-array           | 1  | plain         |
                    caches                | 1  | plain         |
                    forgets-cache         | 1  | plain         | heap-leaked 1 1124
                    forgets-cache         | 1  | keep-loaded   |
                    thread-local          | 1  | keep-loaded   |
                    prints                | 1  | plain         |
                    sets-variables        | 1  | many-variables |
                    threads               | 1  | plain         |
                    threads-forget        | 1  | plain         | heap-leaked 1 64
                    allocates-on-note     | 5  | plain         | audio-thread-allocation 10 0
                    frees-null            | 5  | plain         |
                    frees-path            | 1  | plain         |
                    forgets-path          | 1  | plain         | heap-leaked 1 9
                    """)
    void judges(String plugin, int cycles, String mode, String verdict) throws Exception {
        List<String> expected = verdict == null ? List.of() : List.of(verdict);
        int seed = 1 + Math.floorMod((plugin + mode).hashCode(), 10_000);

        assertThat(verdicts(record("glibc", true, FIXTURE + plugin, cycles, mode)))
                .as("%s in a fresh heap", plugin)
                .isEqualTo(expected);
        assertThat(verdicts(record("glibc", true, FIXTURE + plugin, cycles, mode, seed)))
                .as("%s in a heap worn with seed %d", plugin, seed)
                .isEqualTo(expected);
    }

    @Test
    void followsAHostsOwnAllocatorWhereItCan() throws Exception {
        String plugin = FIXTURE + "loses-every-kind";

        assertThat(verdicts(record("library-malloc", true, FIXTURE + "resizes-and-forgets", 3, "plain")))
                .containsExactly("reference-leaked 3 15000");
        assertThat(findings(record("own-malloc", true, plugin, 3, "plain")))
                .extracting(finding -> finding.get("rule").asText())
                .containsExactly("heap-not-tracked");
        assertThat(verdicts(record("glibc", false, plugin, 3, "plain"))).isEmpty();
    }

    @Test
    void leavesTheHeapToASanitizerAndSaysSo() throws Exception {
        HeapHost sound = HeapHost.record(folder, "plain-host-asan", recorder -> recorder, FIXTURE + "sampler", 3);
        HeapHost faulty =
                HeapHost.record(folder, "plain-host-asan", recorder -> recorder, FIXTURE + "copies-from-freed", 1);

        assertThat(sound.status()).as(sound.output()).isZero();
        assertThat(sound.findings())
                .extracting(finding -> finding.get("rule").asText())
                .containsExactly("heap-not-tracked");
        assertThat(faulty.output()).contains("AddressSanitizer: heap-use-after-free");
    }

    @Test
    void aSharedLibrarysCacheIsANote() throws Exception {
        assertThat(findings(record("glibc", true, FIXTURE + "uses-shared-table", 1, "plain")))
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.get("severity").asText()).isEqualTo("note");
                    assertThat(finding.get("message").asText()).contains("kept by a shared library");
                });
    }

    @Test
    void aMillionLeaksAreAllReportedAfterCleanup() throws IOException {
        Path capture = folder.resolve("million.atomscope");
        ProcessBuilder host = new ProcessBuilder(Processes.words(
                Project.fixture("load-host"), Project.fixture("lv2/load.lv2") + "/", "urn:load:leaks", 1_000_000, 0));

        Recordings.record(new Recorder(capture), host).expect(0);

        assertThat(Cli.run("check", capture.toString(), "--format", "jsonl").jsonLines("rule", "reference-leaked"))
                .extracting(finding -> finding.path("count").asInt())
                .containsExactly(1_000_000);
    }

    @Test
    void anUnsureLeakGivesItsReason() throws Exception {
        assertThat(findings(record("glibc", true, FIXTURE + "leaves-thread", 1, "keep-loaded")))
                .extracting(finding -> finding.path("unsureReason").asText())
                .containsExactly("a thread of the plugin was still running, and may hold it");
    }

    /** Whether the host frees all, exits with most alive, or is killed later. */
    @ParameterizedTest
    @CsvSource({"loses-ring, 40, 0, 40", "loses-ring, 10, 0, 10", "loses-ring, 10, 1500, 10", "caches, 40, 0, 0"})
    void judgesEachOfManyInstances(String plugin, int freed, int linger, int leaks) throws Exception {
        Object[] arguments = linger == 0 ? new Object[] {40, freed} : new Object[] {40, freed, linger};

        HeapHost host = HeapHost.record(folder, "many-host", recorder -> recorder, FIXTURE + plugin, arguments);

        assertThat(verdicts(host.capture()))
                .isEqualTo(leaks == 0 ? List.of() : List.of("heap-leaked " + leaks + " " + 96 * leaks));
    }

    @Test
    void tellsApartCallsThatReachTheAllocatorAlike() throws Exception {
        int line = HeapHost.lineOf("cases.c", "the second copy");

        List<JsonNode> leaks = findings(record("glibc", true, FIXTURE + "loses-second-copy", 1, "plain"));

        assertThat(leaks).hasSize(1);
        assertThat(leaks.get(0).get("count").asInt()).isEqualTo(2);
        assertThat(leaks.get(0).get("message").asText()).contains("lose_second_copy (cases.c:" + line + ")");
    }

    @Test
    void namesTheInputOfTheCycleThatAllocates() throws Exception {
        JsonNode plain = findings(record("glibc", true, FIXTURE + "cpp-vector-in-run", 3, "plain"))
                .get(0);
        JsonNode hard = findings(record("glibc", true, FIXTURE + "allocates-on-note-hard-rt", 3, "plain"))
                .get(0);

        assertThat(plain.get("severity").asText()).isEqualTo("warning");
        assertThat(plain.get("message").asText())
                .contains("fixture::gather (cpp-cases.cpp:", "std::vector", "Note on C2");
        assertThat(hard.get("severity").asText()).isEqualTo("error");
    }

    @Test
    void tiesEachReferenceToTheNoteThatCausedIt() throws Exception {
        Path capture = record("glibc", true, FIXTURE + "sampler", 3, "plain");
        List<Long> notes = Cli.run("show", capture, "--format", "jsonl").jsonLines("kind", "event").stream()
                .map(event -> event.get("record").asLong())
                .toList();

        List<Reference> references = references(capture);

        assertThat(references).extracting(Reference::cause).isEqualTo(notes);
        assertThat(references.get(0).steps())
                .extracting(Step::text)
                .containsExactly(
                        "allocated by work()",
                        "sent in the worker's response",
                        "received by work_response()",
                        "sent to the worker",
                        "received by work()",
                        "freed by work()");
    }

    @Test
    void whatAHostHoldsWhenItExitsIsStillHeld() throws Exception {
        assertThat(references(record("glibc", true, FIXTURE + "sampler", 2, "no-cleanup")))
                .extracting(Reference::state)
                .containsExactly(ReferenceState.RELEASED, ReferenceState.STILL_HELD);
    }

    @Test
    void blamesTheHostForAJobThatItNeverDelivered() throws Exception {
        List<JsonNode> findings = findings(record("glibc", true, FIXTURE + "sampler", 2, "drop-jobs"));

        assertThat(findings).hasSize(1);
        assertThat(findings.get(0).get("severity").asText()).isEqualTo("note");
        assertThat(findings.get(0).get("blame").asText()).isEqualTo("host");
    }

    @Test
    void findsTheLeakInTheMetronome() throws Exception {
        Needs.bundle("eg-metro.lv2");

        assertThat(verdicts(record("glibc", true, "http://lv2plug.in/plugins/eg-metro", 10, "plain")))
                .containsExactly("heap-leaked 1 216");
    }

    @Test
    void countsEveryHeapCallOfAStrippedEqualizerAndDropsNothing() throws Exception {
        Needs.bundle("calf.lv2");
        Path capture = record("glibc", true, "http://calf.sourceforge.net/plugins/Equalizer30Band", 200, "plain");

        List<JsonNode> findings = findings(capture);

        assertThat(findings).allMatch(finding -> finding.get("rule").asText().equals("audio-thread-allocation"));
        assertThat(findings)
                .anyMatch(finding -> finding.get("message").asText().contains("OrfanidisEq::ButterworthBPFilter"));
        assertThat(sum(findings, "count")).isBetween(1_400_000L, 1_450_000L);
        assertThat(Cli.run("stats", capture, "--format", "json")
                        .json()
                        .get("dropped")
                        .asLong())
                .isZero();
    }

    @Test
    void agreesWithValgrind() throws IOException {
        Needs.tool("valgrind");
        Needs.bundle("eg-sampler.lv2");
        Needs.bundle("avldrums.lv2");
        Path launcher = folder.resolve("atomscope");
        Files.writeString(
                launcher,
                Processes.atomscopeCommand().stream()
                        .map(word -> "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        ProcessBuilder script = new ProcessBuilder(Processes.words(
                Project.root().resolve("app/native/test/heap/compare-with-valgrind.sh"),
                "http://lv2plug.in/plugins/eg-metro",
                "http://lv2plug.in/plugins/eg-sampler",
                "http://gareus.org/oss/lv2/avldrums#BlackPearl"));
        script.environment().put("ATOMSCOPE", launcher.toString());

        assertThat(Processes.run(script).expect(0).out())
                .contains("eg-metro | 216 | 216 | 0 |", "eg-sampler | 0 | 0 | 0 |")
                .containsPattern("BlackPearl \\| (19\\d{6}) \\| \\1 \\| 0 \\|");
    }

    private Path record(String host, boolean heap, String plugin, int cycles, String mode) throws Exception {
        return record(host, heap, plugin, cycles, mode, 0);
    }

    private Path record(String host, boolean heap, String plugin, int cycles, String mode, int wear) throws Exception {
        HeapHost run = HeapHost.record(
                folder, "plain-host-" + host, recorder -> recorder.heap(heap), plugin, cycles, mode, wear);
        assertThat(run.status()).as(run.output()).isZero();
        return run.capture();
    }

    private static List<JsonNode> findings(Path capture) {
        return Cli.run("check", capture, "--format", "jsonl").jsonLines().stream()
                .filter(finding -> RULES.contains(finding.get("rule").asText()))
                .toList();
    }

    static List<String> verdicts(Path capture) {
        List<String> verdicts = new ArrayList<>();
        findings(capture).stream()
                .peek(finding -> assertThat(finding.get("severity").asText()).isNotEqualTo("note"))
                .collect(Collectors.groupingBy(finding -> finding.get("rule").asText()))
                .forEach((rule, all) -> verdicts.add(rule + " " + sum(all, "count") + " " + sum(all, "bytes")));
        return verdicts;
    }

    private static long sum(List<JsonNode> findings, String field) {
        return findings.stream()
                .mapToLong(finding -> finding.path(field).asLong())
                .sum();
    }

    static List<Reference> references(Path file) throws IOException {
        try (Capture capture = Capture.open(file)) {
            Ledger ledger = new Ledger(capture.catalog(), new Findings());
            capture.read(ledger);
            return ledger.references();
        }
    }
}
