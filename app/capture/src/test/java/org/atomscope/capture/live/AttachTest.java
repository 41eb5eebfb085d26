package org.atomscope.capture.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.ProcessEndEntry.How;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.uri.Lv2;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AttachTest {
    @TempDir
    Path folder;

    private Process host;
    private BufferedReader output;

    @AfterEach
    void endHost() {
        if (host != null) {
            host.descendants().forEach(ProcessHandle::destroyForcibly);
            host.destroyForcibly();
        }
    }

    @Test
    void eachAttachHoldsItsOwnStretchAndTheHostsOutputIsUnchanged() throws IOException {
        launch(List.of(), "run 5 1" + " wait object run 3 2 wait run 4 1".repeat(10));
        for (int round = 0; round < 10; round++) {
            output.readLine();
            Path file = folder.resolve(round + ".atomscope");
            try (Recording recording = attach(file)) {
                resume();
                output.readLine();
            }
            resume();
            Recorded capture = new Recorded(file);
            long first = 5 + 7L * round;
            assertThat(capture.events(Direction.IN))
                    .extracting(record -> record.stamp().cycle() - first)
                    .containsExactly(0L, 0L, 0L, 1L, 1L, 2L, 2L);
            assertThat(capture.all(UriEntry.class))
                    .extracting(UriEntry::uri)
                    .as("names that were learnt with map(), since no call comes in which unmap() is safe")
                    .contains(Lv2.MIDI_EVENT, Lv2.ATOM + "Vector");
            assertThat(capture.all(InstanceEntry.class))
                    .singleElement()
                    .matches(instance -> instance.has(InstanceEntry.LATE));
            assertThat(capture.all(ProcessEndEntry.class))
                    .extracting(ProcessEndEntry::how)
                    .containsExactly(How.LET_GO);
        }
        assertThat(output.readLine() + "\n")
                .isEqualTo(Processes.run(new ProcessBuilder(
                                CountingHost.command("run 5 1" + " object run 3 2 run 4 1".repeat(10))))
                        .out());
    }

    @Test
    void anAttachBeforeTheFirstPluginSeesItsWholeLifeAlsoBehindAShell() throws IOException {
        launch(List.of("sh", "-c", "\"$@\"; exit", "sh"), "wait-first run 3 2");
        output.readLine();
        assertThat(Hosts.list()).contains(new Hosts.Host(host.pid(), "sh", false, false, List.of()));
        Path file = folder.resolve("early.atomscope");
        try (Recording recording = new Recorder(file).attach(host.pid())) {
            assertThatThrownBy(() -> new Recorder(folder.resolve("second")).attach(host.pid()))
                    .hasMessageContaining("being recorded already");
            resume();
            recording.await();
        }
        Recorded capture = new Recorded(file);
        capture.assertAgreesWith(new Outcome(0, output.readLine(), "").json());
        assertThat(capture.all(InstanceEntry.class))
                .singleElement()
                .matches(instance -> !instance.has(InstanceEntry.LATE));
    }

    @Test
    void aTapInAFolderWithSpacesIsPreloaded() throws IOException {
        Path spaced = Files.createDirectory(folder.resolve("with spaces"));
        for (String name : List.of("atomscope-launch", "libatomscope-tap.so")) {
            Files.copy(Project.nativeFile(name), spaced.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
        ProcessBuilder launch =
                new ProcessBuilder(spaced.resolve("atomscope-launch").toString(), "--", "cat", "/proc/self/maps");
        launch.environment()
                .put("ATOMSCOPE_RUNTIME_DIR", folder.resolve("runtime").toString());
        assertThat(Processes.run(launch).expect(0).out()).contains("with spaces/libatomscope-tap.so");
    }

    /** Returns once the instance is being recorded, which its options show. */
    private Recording attach(Path file) throws IOException {
        AtomicBoolean joined = new AtomicBoolean();
        Recording recording = new Recorder(file)
                .onEntry(entry -> joined.compareAndSet(false, entry instanceof OptionEntry))
                .attach(host.pid());
        Await.until("the instance is recorded", joined::get);
        return recording;
    }

    private void launch(List<String> wrapper, String steps) throws IOException {
        List<String> words = new ArrayList<>(Processes.words(Project.nativeFile("atomscope-launch"), "--"));
        words.addAll(wrapper);
        words.addAll(CountingHost.command(steps));
        host = new ProcessBuilder(words).start();
        output = host.inputReader();
    }

    private void resume() throws IOException {
        host.getOutputStream().write('\n');
        host.getOutputStream().flush();
    }
}
