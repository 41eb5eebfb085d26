package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atomscope.cli.Recordings.callsHost;
import static org.atomscope.cli.Recordings.findings;
import static org.atomscope.cli.Recordings.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.live.Hosts;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.internal.AudioEntry;
import org.atomscope.model.record.internal.UnconnectedEntry;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the tap asks of a host, and what a recording says of its own end. The host fails on a call from another thread. */
class GuestTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("test.atomscope");
    }

    @Test
    void usualTrafficGetsItsNamesWithNoCallToUnmap() throws IOException {
        Outcome host =
                record(new Recorder(file()), callsHost(":ok unmap-aborts")).expect(0);

        assertThat(host.json().get("unmaps").asInt()).isZero();
        assertThat(shown()).contains("maxBlockLength", "Position", "Described");
        assertThat(findings(file())).isEmpty();
    }

    @Test
    void aUriOfTheHostsOwnIsAskedForOnTheHostsThread() throws IOException {
        record(new Recorder(file()), callsHost(":ok own-uri")).expect(0);

        assertThat(shown()).contains("Own");
        assertThat(findings(file())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"unmap-crashes", "unmap-aborts", "unmap-throws", "unmap-off-by-one"})
    void aBrokenUnmapIsAskedOnceAndHarmsNeitherTheHostNorTheNames(String habit) throws IOException {
        Outcome host =
                record(new Recorder(file()), callsHost(":ok own-uri " + habit)).expect(0);

        assertThat(host.json().get("unmaps").asInt()).isOne();
        assertThat(shown()).contains("Position", "Note on").doesNotContain("Own");
        assertThat(findings(file())).extracting(Recordings::verdict).containsExactly("warning host id-inconsistent");
    }

    @Test
    void sendMapsANewUriOnTheHostsThreadAndFailsOnceTheHostHasGone() throws IOException {
        Path turtle = Files.writeString(folder.resolve("new.ttl"), "[] a <urn:test:New> .");
        Path events = folder.resolve("new.atomscope");
        Cli.run("convert", turtle, events).expect(0);
        CompletableFuture<Void> running = new CompletableFuture<>();
        Recorder recorder = new Recorder(file()).onEntry(entry -> {
            if (entry instanceof BufferEntry) {
                running.complete(null);
            }
        });
        try (Recording recording = recorder.start(callsHost(":ok wait"))) {
            running.join();
            assertThat(recording.send(1, null, events)).isOne();
            recording.process().getOutputStream().close();
            assertThat(recording.await().exitStatus()).isZero();
            assertThatThrownBy(() -> Hosts.send(recording.process().pid(), 0, null, events))
                    .hasMessageContaining("no process");
        }
        assertThat(shown()).contains("New");
    }

    @Test
    void sendFailsIfTheHostDiesOfTheEvent() throws IOException {
        Path note = Files.writeString(folder.resolve("note.jsonl"), """
                {"cycle":0,"atom":{"type":"midi:MidiEvent","hex":"903C64"}}
                {"cycle":50,"atom":{"type":"midi:MidiEvent","hex":"803C64"}}
                """);
        try (Recording recording = new Recorder(file()).start(callsHost(":throws wait no-note"))) {
            long pid = recording.process().pid();
            Await.until("the plugin runs", () -> shown().contains("activate() returned"));

            assertThat(Cli.run("send", pid, note).expect(2).err()).contains("ended before it had all the events");
        }
    }

    @Test
    void aPluginThatClosesTheTapsDescriptorsLeavesACaptureThatSaysSo() throws IOException {
        record(new Recorder(file()).heap(false), callsHost(":closes-descriptors slow"))
                .expect(0);

        assertThat(findings(file()))
                .filteredOn(finding -> finding.path("rule").asText().equals("capture-incomplete"))
                .singleElement()
                .satisfies(finding ->
                        assertThat(finding.path("message").asText()).contains("closed the tap's file descriptors"));
        assertThat(shown()).contains("Note on");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exec true                    | loaded no LV2 plugin
            kill -SEGV $$                | was killed by SIGSEGV before any LV2 plugin was seen
            exec env -u LD_PRELOAD "$@"  | showed the tap no LV2 plugin (it cannot see a program that drops LD_PRELOAD
            env -u LD_PRELOAD "$@"; true | showed the tap no LV2 plugin
            exec "$@" little-memory      | could not be recorded
            """)
    void noPluginIsSaidToBeLoadedOnlyWhereThatIsKnown(String script, String why) throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh"));
        command.addAll(callsHost(":ok").command());

        try (Recording recording = new Recorder(file()).start(new ProcessBuilder(command))) {
            assertThat(recording.await().instances()).isZero();
            assertThat(recording.whyEmpty()).startsWith(why);
        }
    }

    @Test
    void audioIsKeptOnRequestAndSilenceIsLeftOut() throws IOException {
        record(new Recorder(file()), callsHost(":ok")).expect(0);
        assertThat(entries(AudioEntry.class)).isEmpty();

        record(new Recorder(file()).audio(true), callsHost(":ok")).expect(0);
        assertThat(entries(AudioEntry.class)).singleElement().satisfies(audio -> {
            assertThat(audio.stamp().cycle()).isEqualTo(5);
            assertThat(audio.port()).isEqualTo(3);
            assertThat(audio.samples().hex()).isEqualTo("0000803E".repeat(64));
        });
        assertThat(entries(UnconnectedEntry.class))
                .extracting(UnconnectedEntry::ports)
                .containsExactly(List.of(5));
    }

    private String shown() {
        return Cli.run("show", file()).out();
    }

    private <T> List<T> entries(Class<T> type) throws IOException {
        List<T> found = new ArrayList<>();
        try (Capture capture = Capture.open(file())) {
            capture.read(new CaptureListener() {
                @Override
                public void entry(Entry entry, long record) {
                    if (type.isInstance(entry)) {
                        found.add(type.cast(entry));
                    }
                }
            });
        }
        return found;
    }
}
