package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.model.ledger.Step;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Guards on the heap, and calls that block on the audio thread. */
class GuardTest {
    private static final String SOURCE = "guard-cases.c";

    @TempDir
    Path folder;

    @BeforeAll
    static void needsTheTap() {
        Needs.nativeParts();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            writes-past      | heap-overflow           | run() wrote just past the end of a block of 64 bytes
            reads-far-past   | heap-overflow           | run() read 8,936 bytes past the end of a block of 64 bytes
            writes-one-more  | heap-overflow           | wrote just past the end of a block of 13 bytes
            writes-before    | heap-overflow           | wrote 1 byte before a block of 40 bytes
            reads-moved      | heap-used-after-free    | instantiate() read byte 0 of a freed block of 32 bytes
            frees-long-after | reference-over-released | was freed again
            locks            | audio-thread-blocking   | run() takes a lock with pthread_mutex_lock()
            sleeps           | audio-thread-blocking   | run() sleeps with usleep()
            prints-in-run    | audio-thread-blocking   | run() prints with fprintf()
            opens            | audio-thread-blocking   | run() uses a file with open()
            sends            | audio-thread-blocking   | run() uses a socket with send()
            asserts          | plugin-crashed          | SIGABRT
            """)
    void oneMistakeGivesOneFindingAtItsLine(String plugin, String rule, String words) throws Exception {
        List<JsonNode> findings = guarded(plugin).findings();

        assertThat(findings).singleElement().satisfies(finding -> {
            assertThat(finding.get("rule").asText()).isEqualTo(rule);
            assertThat(finding.get("message").asText()).contains(words);
            assertThat(finding.get("line").asInt()).isEqualTo(HeapHost.lineOf(SOURCE, plugin));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"writes-last", "uses-many", "stays-real-time", "sampler", "resizes", "grows-array"})
    void soundPluginsAreSilent(String plugin) throws Exception {
        HeapHost host = guarded(plugin);

        assertThat(host.status()).as(host.output()).isZero();
        assertThat(host.findings()).isEmpty();
    }

    @Test
    void leaksAreFoundUnderGuardsToo() throws Exception {
        assertThat(HeapTest.verdicts(guarded("loses-every-kind").capture())).containsExactly("heap-leaked 10 1023");
        assertThat(HeapTest.verdicts(guarded("resizes-and-forgets").capture()))
                .containsExactly("reference-leaked 4 20000");
    }

    @Test
    void namesTheFreeAndTheMessageBehindIt() throws Exception {
        assertThat(guarded("reads-freed").findings())
                .filteredOn(finding -> finding.get("rule").asText().equals("heap-used-after-free"))
                .singleElement()
                .extracting(finding -> finding.get("message").asText())
                .asString()
                .containsSubsequence(
                        SOURCE + ":" + HeapHost.lineOf(SOURCE, "reads-freed"),
                        "in cycle 2, whose input was Note on D2",
                        "freed in run() at free_then_read (" + SOURCE + ":" + HeapHost.lineOf(SOURCE, "the free"),
                        "in answer to Note on C2");
    }

    @Test
    void aBlockThatWasInAMessageIsAReference() throws Exception {
        HeapHost host = guarded("reads-released");

        assertThat(host.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.get("rule").asText()).isEqualTo("reference-used-after-release");
            assertThat(finding.get("message").asText())
                    .containsSubsequence("freed in work() at discard", "in answer to Note on C2");
        });
        assertThat(HeapTest.references(host.capture()).get(0).steps())
                .extracting(Step::text)
                .endsWith("freed by work()", "used by run(), though freed");
    }

    @Test
    void blockingIsSeenWithoutTheHeapAndChangesNoCall() throws Exception {
        HeapHost host = HeapHost.record(
                folder, "plain-host-glibc", recorder -> recorder.heap(false), HeapHost.FIXTURE + "prints-in-run", 4);

        assertThat(host.output()).contains("1 two 3.0 4 5 6 7\n".repeat(4));
        assertThat(host.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.get("count").asInt()).isEqualTo(4);
            assertThat(finding.get("severity").asText()).isEqualTo("warning");
            assertThat(finding.get("message").asText()).contains("in cycle 0, whose input was Note on C2");
        });
    }

    private HeapHost guarded(String plugin) throws Exception {
        return HeapHost.record(
                folder, "plain-host-glibc", recorder -> recorder.guard(true), HeapHost.FIXTURE + plugin, 4);
    }
}
