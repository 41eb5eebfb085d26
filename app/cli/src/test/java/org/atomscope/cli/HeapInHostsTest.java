package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.ReferenceState;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.testkit.Ardour;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Jack;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Heap pointers in the runner, in jalv and in Ardour. */
class HeapInHostsTest {
    private static final String FIXTURE = "urn:atomscope:test:heap:";
    private static final String METRONOME = "http://lv2plug.in/plugins/eg-metro";
    private static final String SAMPLER = "http://lv2plug.in/plugins/eg-sampler";

    @TempDir
    Path folder;

    private Path capture;

    @BeforeEach
    void needsTheTap() {
        Needs.nativeParts();
        capture = folder.resolve("heap.atomscope");
    }

    @Test
    void theSamplerReleasesEachSampleThatAMessageLoaded() throws IOException {
        Path sample = Needs.bundle("eg-sampler.lv2").resolve("click.wav");
        String set = """
                {"cycle":%d,"atom":{"type":"atom:Object","otype":"patch:Set","properties":[\
                {"key":"patch:property","type":"atom:URID","value":"%s#sample"},\
                {"key":"patch:value","type":"atom:Path","value":"%s"}]}}""";
        Path input = Files.write(
                folder.resolve("loads.jsonl"),
                IntStream.rangeClosed(1, 5)
                        .mapToObj(i -> set.formatted(10 * i, SAMPLER, sample))
                        .toList());

        Cli.run("run", SAMPLER, "-i", input, "-o", capture).expect(0);

        List<Long> loads = Cli.run("show", capture, "--format", "jsonl", "--filter", "kind == event && dir == in")
                .jsonLines()
                .stream()
                .map(event -> event.get("record").asLong())
                .toList();
        List<Reference> references = HeapTest.references(capture);
        assertThat(loads).hasSize(5);
        assertThat(references)
                .extracting(Reference::cause)
                .filteredOn(loads::contains)
                .isEqualTo(loads);
        assertThat(references).extracting(Reference::state).containsOnly(ReferenceState.RELEASED);
        assertThat(HeapTest.verdicts(capture)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"takes-and-frees, RELEASED", "takes-and-forgets, LEAKED"})
    void followsAPointerFromOnePluginToTheNext(String consumer, ReferenceState end) throws IOException {
        Path note = Files.writeString(
                folder.resolve("note.jsonl"), "{\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"903C64\"}}");

        Cli.run("run", FIXTURE + "gives", FIXTURE + consumer, "-i", note, "-o", capture)
                .expect(0);

        List<Reference> references = HeapTest.references(capture);
        assertThat(references).extracting(Reference::state).containsExactly(end);
        assertThat(references.get(0).steps())
                .extracting(Step::text)
                .contains("sent on output out", "received on input in");
    }

    @Test
    void findsTheMetronomesLeakInJalv() throws Exception {
        Needs.bundle("eg-metro.lv2");
        AtomicBoolean running = new AtomicBoolean();
        Recorder recorder =
                new Recorder(capture).onEntry(entry -> running.compareAndSet(false, entry instanceof CyclesEntry));
        try (Jack jack = new Jack();
                Recording recording = recorder.start(jack.command(Jack.jalv(METRONOME)))) {
            Await.until("jalv runs the plugin", running::get);
            recording.stop();
            assertThat(recording.await().exitStatus()).isZero();
        }

        assertThat(HeapTest.verdicts(capture)).containsExactly("heap-leaked 1 216");
    }

    @Test
    void findsTheMetronomesLeakInArdour() throws Exception {
        ProcessBuilder ardour = new ProcessBuilder(Ardour.roll(Needs.bundle("eg-metro.lv2"), METRONOME, folder))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        try (Recording recording = new Recorder(capture).start(ardour)) {
            assertThat(recording.await().exitStatus()).isZero();
        }

        assertThat(HeapTest.verdicts(capture)).containsExactly("heap-leaked 1 216");
    }
}
