package org.atomscope.capture.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.ProcessEndEntry.How;
import org.atomscope.model.record.StackEntry;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("test.atomscope");
    }

    @ParameterizedTest
    @CsvSource({
        "10, RUN, 11, 139, write_nowhere",
        "11, RUN, 6, 134, obey",
        "12, RUN, 0, 7, obey",
        "14, RUN, 11, 139,",
        "15, WORK, 11, 139, write_nowhere"
    })
    void aDeathInsideACallIsNamedBehindTheInputThatCausedIt(
            int command, Call call, int signal, int status, String function) throws IOException {
        try (CountingHost host = new CountingHost(new Recorder(file()), "run 4 1 command " + command + " 0 run 1 0")) {
            assertThat(host.recording.await()).isEqualTo(new Recording.Result(status, 1, 0, true, false, null));
        }
        Recorded capture = new Recorded(file());
        assertThat(capture.all(FaultEntry.class))
                .extracting(
                        fault -> fault.stamp().call(), fault -> fault.stamp().cycle(), FaultEntry::signal)
                .containsExactly(tuple(call, 4L, signal));
        assertThat(capture.events(Direction.IN))
                .last()
                .extracting(Recorded::hex)
                .isEqualTo("B0%02X00".formatted(command));
        if (function != null) {
            assertThat(capture.catalog.stack(
                            capture.all(FaultEntry.class).get(0).stack()))
                    .extracting(StackEntry.Frame::function)
                    .contains(function);
        }
    }

    @Test
    void theHostSeesItsOwnCrashHandlerAndThatStillRuns() throws IOException {
        try (CountingHost host = new CountingHost(new Recorder(file()), "catch command 10 0 run 1 0")) {
            assertThat(host.report().get("wasDefault").asBoolean()).isTrue();
            assertThat(host.recording.await().exitStatus()).isEqualTo(100 + 11);
        }
        assertThat(new Recorded(file()).all(FaultEntry.class))
                .extracting(FaultEntry::signal)
                .containsExactly(11);
    }

    @Test
    void aCrashOfTheHostItselfBlamesNoPlugin() throws IOException {
        Recorded capture = CountingHost.record(file(), "run 4 1 raise 11");
        assertThat(capture.all(FaultEntry.class)).isEmpty();
        assertThat(capture.all(ProcessEndEntry.class))
                .extracting(ProcessEndEntry::how, ProcessEndEntry::status)
                .containsExactly(tuple(How.KILLED, 11));
    }

    @Test
    void aHangIsNamedWhileItLasts() throws IOException {
        CompletableFuture<Void> noticed = new CompletableFuture<>();
        Recorder recorder =
                new Recorder(file()).hangAfter(Duration.ofMillis(400)).onHang(() -> noticed.complete(null));
        try (CountingHost host = new CountingHost(recorder, "run 2 1 command " + CountingHost.HANG + " 0 run 1 0")) {
            Await.until("the hang is noticed", noticed::isDone);
            assertThat(host.recording.process().isAlive()).isTrue();
        }
        assertThat(new Recorded(file()).all(FaultEntry.class))
                .extracting(
                        FaultEntry::hung,
                        fault -> fault.stamp().call(),
                        fault -> fault.stamp().cycle())
                .containsExactly(tuple(true, Call.RUN, 2L));
    }

    @Test
    void afterSigkillAllThatTheTapWroteIsInTheCaptureAndNoSocketIsLeft() throws IOException {
        try (CountingHost host = new CountingHost(new Recorder(file()), "run 3000 100 raise 9")) {
            JsonNode counted = host.report();
            assertThat(host.recording.await().exitStatus()).isEqualTo(128 + 9);
            Recorded capture = new Recorded(file());
            capture.assertAgreesWith(counted);
            assertThat(capture.complete).isTrue();
            assertThat(capture.all(ProcessEndEntry.class))
                    .extracting(ProcessEndEntry::how)
                    .containsExactly(How.KILLED);
            assertThat(Path.of(
                            "/tmp/atomscope-" + Proc.owner(Proc.self()),
                            "host-" + host.recording.process().pid() + ".sock"))
                    .doesNotExist();
        }
    }

    @Test
    void aStalledRecorderLeavesAGapThatIsCountedExactly() throws IOException {
        CompletableFuture<Void> goOn = new CompletableFuture<>();
        Recorder stalling = new Recorder(file()).onEntry(entry -> {
            if (entry instanceof BufferEntry) {
                goOn.join();
            }
        });
        JsonNode counted;
        try (CountingHost host = new CountingHost(stalling, "run 800 2000 wait run 5 1")) {
            host.report();
            goOn.complete(null);
            host.recording.sync();
            host.resume();
            counted = host.report();
            assertThat(host.recording.await().dropped()).isPositive();
        } finally {
            goOn.complete(null);
        }
        Recorded capture = new Recorded(file());
        assertThat(capture.all(GapEntry.class)).hasSize(1);
        GapEntry gap = capture.all(GapEntry.class).get(0);
        assertThat(capture.eventCount() + gap.lost())
                .isEqualTo(counted.get("in").asLong() + counted.get("out").asLong());
        assertThat(capture.cycles()).isEqualTo(805);
        List<Entry> behind = capture.entries.subList(capture.entries.indexOf(gap), capture.entries.size());
        assertThat(behind).filteredOn(BufferEntry.class::isInstance).hasSize(10);
    }

    @Test
    void aFullDiskStopsTheRecordingAndNotTheHost() throws IOException {
        // A pipe that is closed after some chunks fails as a full disk does, and needs no privilege.
        Path pipe = folder.resolve("pipe");
        Processes.run("mkfifo", pipe).expect(0);
        Process disk = new ProcessBuilder("head", "-c", "60000", pipe.toString())
                .redirectOutput(file().toFile())
                .start();
        List<String> problems = new CopyOnWriteArrayList<>();
        try (CountingHost host =
                new CountingHost(new Recorder(pipe).neverDrop(true).onProblem(problems::add), "run 1500 2000")) {
            assertThat(host.report().get("cycles").asLong()).isEqualTo(1500);
            assertThat(host.recording.await().exitStatus()).isZero();
        } finally {
            disk.destroy();
        }
        assertThat(problems).singleElement().asString().contains(pipe.toString(), "the recording has stopped");
        Recorded capture = new Recorded(file());
        assertThat(capture.complete).isFalse();
        assertThat(capture.eventCount()).isPositive();
    }

    @Test
    void keepHoldsTheFileToItsSizeAndKeepsTheEnd() throws IOException {
        try (CountingHost host =
                new CountingHost(new Recorder(file()).keep(200_000).neverDrop(true), "run 20000 20")) {
            host.recording.await();
        }
        assertThat(Files.size(file())).isLessThanOrEqualTo(200_000);
        List<BufferEntry> buffers = new Recorded(file()).all(BufferEntry.class);
        assertThat(buffers.get(0).stamp().cycle()).isPositive();
        assertThat(buffers.get(buffers.size() - 1).stamp().cycle()).isEqualTo(19_999);
    }
}
