package org.atomscope.capture.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.UriSpace;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrafficTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("test.atomscope");
    }

    @Test
    void theCaptureAgreesWithAHostThatCountsInRealTimeAndItsOutputIsUnchanged() throws IOException {
        JsonNode counted;
        try (CountingHost host = new CountingHost(new Recorder(file()), "real-time 190 200")) {
            counted = host.report();
            assertThat(host.recording.await()).isEqualTo(new Recording.Result(0, 1, 0, false, false, null));
        }
        assertThat(counted.get("out").asLong()).isEqualTo(190 * 200 + 2 * 19);
        new Recorded(file()).assertAgreesWith(counted);
        assertThat(Processes.run(new ProcessBuilder(CountingHost.command("run 50 200 command 1 5 run 1 0")))
                        .json())
                .isEqualTo(tapped("run 50 200 command 1 5 run 1 0"));
    }

    @Test
    void whatAResponseAndEndRunAddIsRecordedOnceUnderItsOwnCall() throws IOException {
        Recorded capture = CountingHost.record(file(), "run 3 0 command 1 9 run 1 0");
        assertThat(capture.events(Direction.OUT))
                .extracting(
                        Recorded::hex,
                        record -> record.stamp().call(),
                        record -> record.stamp().cycle())
                .containsExactly(
                        tuple("B00109", Call.RUN, 3L),
                        tuple("FE", Call.WORK_RESPONSE, 3L),
                        tuple("F8", Call.END_RUN, 3L));
    }

    @Test
    void theStepsOfAJobArePairedAlsoWhenTheHostReordersOrRefusesJobs() throws IOException {
        String nine =
                IntStream.range(0, 9).mapToObj(job -> "command 1 " + job + " ").collect(Collectors.joining());
        Map<Long, List<WorkEntry>> jobs = CountingHost.record(file(), nine + "run 1 0").all(WorkEntry.class).stream()
                .collect(Collectors.groupingBy(WorkEntry::job));
        assertThat(jobs).hasSize(9);
        for (int job = 0; job < 8; job++) {
            assertThat(jobs.get(job + 1L))
                    .extracting(
                            work -> work.step().ordinal() + " " + work.bytes().hex())
                    .containsExactly("0 010" + job, "1 010" + job, "2 0" + job, "3 0" + job);
        }
        assertThat(jobs.get(9L))
                .extracting(work -> work.step().ordinal(), WorkEntry::status)
                .containsExactly(tuple(0, 0), tuple(4, 2));
    }

    @Test
    void idsThatOnlyTheHostMappedAreDefinedBeforeTheirUse() throws IOException {
        Recorded capture = CountingHost.record(file(), "object run 1 0");
        int use = capture.entries.indexOf(capture.all(BufferEntry.class).get(0));
        List<UriEntry> before = capture.all(UriEntry.class).stream()
                .filter(uri -> capture.entries.indexOf(uri) < use)
                .toList();
        assertThat(before).extracting(UriEntry::uri).contains("urn:host:Class", "urn:host:key", "urn:host:element");
        assertThat(before)
                .filteredOn(uri -> uri.source() == UriEntry.Source.NEVER_ISSUED)
                .extracting(UriEntry::id)
                .containsExactly(9999);
    }

    @Test
    void stateOptionsLogAndControlsAreOnTheTimeline() throws IOException {
        Recorded capture = CountingHost.record(file(), "run 2 0 level 3 command 2 7 run 2 0 state");
        UriSpace space = capture.catalog.instance(1).space();
        assertThat(capture.all(StateEntry.class))
                .extracting(
                        StateEntry::retrieved,
                        state -> space.uri(state.key()),
                        state -> state.atom().i32(8))
                .containsExactly(
                        tuple(false, "urn:atomscope:test:echo#saved", 42),
                        tuple(true, "urn:atomscope:test:echo#saved", 43));
        assertThat(capture.all(OptionEntry.class))
                .extracting(
                        option -> space.uri(option.key()),
                        option -> option.atom().i32(8))
                .containsExactly(
                        tuple("http://lv2plug.in/ns/ext/buf-size#sequenceSize", 65536), tuple("urn:host:option", 43));
        assertThat(capture.all(LogEntry.class)).extracting(LogEntry::text).containsExactly("value 7 of echo\n");
        assertThat(capture.all(ControlEntry.class))
                .extracting(
                        ControlEntry::value,
                        control -> control.stamp().isQuiet(),
                        control -> control.stamp().cycle())
                .containsExactly(tuple(1f, true, 0L), tuple(3f, false, 2L));
        assertThat(capture.all(CallEntry.class))
                .filteredOn(CallEntry::returned)
                .extracting(call -> call.stamp().call())
                .containsExactly(Call.INSTANTIATE, Call.SAVE, Call.RESTORE, Call.CLEANUP);
    }

    @Test
    void idleCyclesFold() throws IOException {
        Recorded capture = CountingHost.record(file(), "run 100000 0");
        assertThat(capture.cycles()).isEqualTo(100_000);
        assertThat(capture.all(BufferEntry.class)).isEmpty();
        assertThat(Files.size(file())).isLessThan(20_000);
    }

    @Test
    void anOutputThatClaimsTooMuchIsNotReadBeyondItsBuffer() throws IOException {
        Recorded capture = CountingHost.record(file(), "command 16 0 run 1 0");
        assertThat(capture.all(FaultEntry.class)).isEmpty();
        BufferEntry output = capture.all(BufferEntry.class).get(1);
        assertThat(output.declaredLength()).isEqualTo(8 + (1 << 30));
        assertThat(output.bytes().length()).isEqualTo(65536);
    }

    @Test
    void sixtyFourInstancesOnSeveralThreadsLoseNothingAndStayInOrder() throws IOException {
        JsonNode counted = tapped("crowds 2");
        Recorded capture = new Recorded(file());
        capture.assertAgreesWith(counted);
        assertThat(capture.catalog.instances()).hasSize(129);
        for (int instance = 2; instance <= 129; instance++) {
            int number = instance;
            List<Stamp> stamps = capture.entries.stream()
                    .filter(entry -> !(entry instanceof HeapEntry))
                    .map(Entry::stamp)
                    .filter(stamp -> stamp.instance() == number)
                    .toList();
            assertThat(stamps).extracting(Stamp::cycle).isSorted().endsWith(39L);
            assertThat(stamps.get(stamps.size() - 1).call()).isEqualTo(Call.CLEANUP);
            assertThat(stamps.stream()
                            .filter(stamp -> stamp.call() == Call.RUN)
                            .map(Stamp::thread)
                            .distinct())
                    .hasSize(2);
        }
    }

    @Test
    void aForkedChildAndAnExecutedProgramAreProcessesOfTheirOwn() throws IOException {
        Recorded capture = CountingHost.record(
                file(), "run 2 1 fork 3 1 run 1 1 exec " + String.join(" ", CountingHost.command("run 5 1")));
        assertThat(capture.events(Direction.IN))
                .extracting(record -> record.instance().definition().process() + ":"
                        + record.stamp().cycle())
                .containsExactlyInAnyOrder("1:0", "1:1", "1:2", "2:2", "2:3", "2:4", "3:0", "3:1", "3:2", "3:3", "3:4");
        assertThat(capture.all(ProcessEndEntry.class))
                .extracting(ProcessEndEntry::process, ProcessEndEntry::how, ProcessEndEntry::status)
                .contains(tuple(2, ProcessEndEntry.How.EXITED, 3), tuple(3, ProcessEndEntry.How.EXITED, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"library", "deepbind"})
    void otherWaysToLoadAPluginGiveTheSameTrafficAndHeap(String way) throws IOException {
        JsonNode counted = tapped(way + " command 3 0 run 2 5");
        new Recorded(file()).assertAgreesWith(counted);
        try (Capture capture = Capture.open(file())) {
            Checker checker = new Checker(capture.catalog());
            capture.read(checker);
            assertThat(checker.findings().list())
                    .filteredOn(finding -> finding.rule().id().equals("heap-leaked"))
                    .extracting(Finding::bytes)
                    .containsExactly(100L);
        }
    }

    @Test
    void theAudioThreadMakesNoSystemCallAllocationOrPageFault() throws IOException {
        try (CountingHost host = new CountingHost(new Recorder(file()), "command 1 0 run 2 1 level 2 run 1 1 strict")) {
            assertThat(host.report().get("pageFaults").asLong()).isZero();
            JsonNode counted = host.report();
            assertThat(host.recording.await().exitStatus()).isZero();
            new Recorded(file()).assertAgreesWith(counted);
        }
    }

    @Test
    void thatProofWouldNoticeAnAllocation() {
        int killedBySigsys = 128 + 31;
        Processes.run(new ProcessBuilder(CountingHost.command("command 3 0 strict")))
                .expect(killedBySigsys);
    }

    @ParameterizedTest
    @ValueSource(strings = {"address", "thread"})
    void theTapIsCleanUnderASanitizer(String sanitizer) throws IOException {
        // Older sanitizers cannot cope with the address randomisation of newer kernels.
        List<String> command = new ArrayList<>(List.of("env", "-u", "LD_PRELOAD", "setarch", "-R"));
        command.addAll(CountingHost.command(
                Project.fixture(sanitizer + "/counting-host"),
                "object command 2 0 run 2 9 state crowds 1 wait run 9 1"));
        try (CountingHost host = new CountingHost(new Recorder(file()), command)) {
            host.report();
            assertThat(Hosts.list())
                    .anyMatch(listed -> listed.pid() == host.recording.process().pid() && listed.recording());
            host.resume();
            JsonNode counted = host.report();
            assertThat(host.recording.await().exitStatus()).isZero();
            new Recorded(file()).assertAgreesWith(counted);
        }
    }

    private JsonNode tapped(String steps) throws IOException {
        try (CountingHost host = new CountingHost(new Recorder(file()), steps)) {
            JsonNode counted = host.report();
            host.recording.await();
            return counted;
        }
    }
}
