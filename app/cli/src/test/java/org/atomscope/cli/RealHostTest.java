package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.live.Probe;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.uri.Lv2;
import org.atomscope.testkit.Ardour;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Jack;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records Debian's own jalv and Ardour. */
class RealHostTest {
    private static final String FIFTHS = "http://lv2plug.in/plugins/eg-fifths";

    @TempDir
    Path folder;

    @Test
    void jalvShowsEachNoteAndItsFifth() throws Exception {
        Needs.bundle("eg-fifths.lv2");
        Path file = folder.resolve("fifths.atomscope");
        try (Jack jack = new Jack()) {
            Process record = record(jack, file, Jack.jalv(FIFTHS));
            jack.playInto("plugin:in");
            Await.until(
                    "notes have come in",
                    () -> Files.exists(file) && midi(file, "in").size() >= 6);
            Processes.run("kill", "-INT", record.pid()).expect(0);
            assertThat(record.waitFor()).isZero();
        }
        assertEachNoteHasItsFifth(file);
        assertThat(Cli.run("stats", file, "--format", "json")
                        .json()
                        .get("complete")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void ardourShowsPositionsWithEveryKeyResolved() throws IOException {
        Path file = folder.resolve("metro.atomscope");
        List<String> words = Processes.atomscopeCommand("record", "-o", file, "--");
        words.addAll(Ardour.roll(Needs.bundle("eg-metro.lv2"), "http://lv2plug.in/plugins/eg-metro", folder));
        assertThat(Processes.run(new ProcessBuilder(words)).expect(0).out()).contains("rolled to frame");
        List<ObjectAtom> positions = new ArrayList<>();
        try (Capture capture = Capture.open(file)) {
            for (CaptureRecord record : capture.records(0, (int) capture.endRecord())) {
                if (record.atom() instanceof ObjectAtom object && (Lv2.TIME + "Position").equals(object.otype())) {
                    positions.add(object);
                }
                // Ardour leaves the unit of its Sequences unset, which must not make idle cycles into records.
                assertThat(record.kind() == RecordKind.BUFFER && record.stamp().cycle() > 1)
                        .isFalse();
            }
        }
        assertThat(positions)
                .isNotEmpty()
                .allSatisfy(position -> assertThat(position.properties())
                        .extracting(property -> property.key())
                        .doesNotContainNull()
                        .contains(
                                Lv2.TIME + "frame",
                                Lv2.TIME + "speed",
                                Lv2.TIME + "bar",
                                Lv2.TIME + "beatUnit",
                                Lv2.TIME + "beatsPerBar"));
    }

    /** jalv.gtk3 cannot embed the sampler's GTK 2 window and sends the Get from its own; jalv -s shows the real one. */
    @ParameterizedTest
    @CsvSource({
        "jalv.gtk3, .*event in patch:Get.*event out patch:Set.*",
        "jalv -i -s, .*ui in patch:Get.*event in patch:Get.*event out patch:Set.*ui out patch:Set.*"
    })
    void theSamplersGetArrivesAtThePortAndIsAnswered(String jalv, String expected) throws Exception {
        Needs.bundle("eg-sampler.lv2");
        Needs.tool("jalv.gtk3");
        Needs.tool("xvfb-run");
        Path file = folder.resolve("sampler.atomscope");
        String host = "xvfb-run -a " + jalv + " -n plugin http://lv2plug.in/plugins/eg-sampler";
        try (Jack jack = new Jack()) {
            Process record = record(jack, file, List.of(host.split(" ")));
            Await.until(
                    "the Get has its answer",
                    () -> Files.exists(file) && String.join(";", patches(file)).matches(expected));
            Await.until("jalv has ended, for which it wants two signals with -s", () -> {
                record.descendants()
                        .filter(child -> child.info().command().orElse("").contains("jalv"))
                        .forEach(ProcessHandle::destroy);
                return record.waitFor(500, TimeUnit.MILLISECONDS);
            });
        }
        assertThat(Cli.run("check", file, "--format", "jsonl").jsonLines())
                .extracting(finding -> finding.get("rule").asText() + " "
                        + finding.get("blame").asText())
                .contains("event-time-missing plugin", "atom-misaligned host");
    }

    @Test
    void aLaunchedJalvCanBeAttachedToTwiceAndTakesASentNote() throws Exception {
        Needs.bundle("eg-fifths.lv2");
        Path note = Files.writeString(
                folder.resolve("note.jsonl"),
                "{\"frame\":17,\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"902865\"}}\n");
        try (Jack jack = new Jack()) {
            List<String> words = new ArrayList<>(Processes.words(Project.nativeFile("atomscope-launch"), "--"));
            words.addAll(Jack.jalv(FIFTHS));
            Process jalv = jack.start(jack.command(words));
            jack.playInto("plugin:in");
            Path heard = folder.resolve("heard");
            jack.start(jack.command("stdbuf", "-oL", "jack_midi_dump").redirectOutput(heard.toFile()));
            jack.connect("plugin:out", "midi-monitor:input");
            assertThat(Cli.run("ps").expect(0).out()).containsPattern(jalv.pid() + " +jalv +asleep +1 +" + FIFTHS);

            Cli.run("send", jalv.pid(), note).expect(0);
            Await.until(
                    "JACK has the note's fifth", () -> Files.readString(heard).contains("90 2f 65"));
            assertThat(Cli.run("send", jalv.pid(), note, "--port", "nope")
                            .expect(2)
                            .err())
                    .contains("no message input nope; it has in");

            for (String name : List.of("first", "second")) {
                Path file = folder.resolve(name + ".atomscope");
                try (Recording recording = new Recorder(file).attach(jalv.pid())) {
                    Await.until("notes have come in", () -> midi(file, "in").size() >= 4);
                    recording.send(1, null, sendable(note));
                }
                assertEachNoteHasItsFifth(file);
                assertThat(Cli.run("show", file, "--format", "jsonl").jsonLines("ours", "true"))
                        .filteredOn(line -> line.has("frame"))
                        .extracting(line -> line.at("/atom/hex").asText() + " " + line.get("frame"))
                        .containsExactly("902865 17");
            }
            assertThat(jalv.isAlive()).isTrue();
        }
    }

    @Test
    void theProbeRecordsWithNoPreloading() throws Exception {
        Needs.nativeParts();
        Cli.run("probe", "--into", folder).expect(0);
        Path file = folder.resolve("probe.atomscope");
        try (Jack jack = new Jack()) {
            ProcessBuilder command = jack.command(Jack.jalv(Probe.URI));
            command.environment().put("LV2_PATH", folder.toString());
            Process jalv = jack.start(command);
            jack.playInto("plugin:in");
            assertThat(Cli.run("ps").out()).containsPattern(jalv.pid() + " +jalv +probe +1 +" + Probe.URI);
            Await.until("an attach has seen notes", () -> {
                Cli.run("attach", jalv.pid(), "-o", file, "--seconds", 0.5).expect(0);
                return !midi(file, "in").isEmpty();
            });
        }
        assertThat(midi(file, "out")).isEqualTo(midi(file, "in"));
    }

    private Path sendable(Path input) {
        Path capture = folder.resolve("input.atomscope");
        Cli.run("convert", input, capture).expect(0);
        return capture;
    }

    /** A JVM cannot catch a signal that it inherits as ignored, as it does when the tests run in the background. */
    private static Process record(Jack jack, Path file, List<String> host) {
        List<String> words = new ArrayList<>(List.of("env", "--default-signal=INT"));
        words.addAll(Processes.atomscopeCommand("record", "-o", file, "--"));
        words.addAll(host);
        return jack.start(jack.command(words));
    }

    private static void assertEachNoteHasItsFifth(Path file) {
        List<String> expected = new ArrayList<>();
        for (String note : midi(file, "in")) {
            int at = note.length() - 4;
            expected.add(note);
            expected.add(note.substring(0, at)
                    + "%02X".formatted(Integer.parseInt(note, at, at + 2, 16) + 7)
                    + note.substring(at + 2));
        }
        assertThat(midi(file, "out")).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    }

    /** Each as "cycle:frame hex". */
    private static List<String> midi(Path file, String direction) {
        return Cli.run("show", file, "--format", "jsonl").jsonLines("dir", direction).stream()
                .filter(line -> line.at("/atom/type").asText().equals("midi:MidiEvent"))
                .map(line -> line.get("cycle") + ":" + line.get("frame") + " "
                        + line.at("/atom/hex").asText())
                .toList();
    }

    private static List<String> patches(Path file) {
        return Cli.run("show", file, "--format", "jsonl").jsonLines().stream()
                .map(line -> line.path("kind").asText() + " " + line.path("dir").asText() + " "
                        + line.at("/atom/otype").asText())
                .toList();
    }
}
