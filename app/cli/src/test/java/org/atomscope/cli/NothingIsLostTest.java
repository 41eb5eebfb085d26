package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.live.Hosts;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;

/** Exit statuses and files outlive closed pipes, second recorders and Ctrl-C. */
class NothingIsLostTest extends Runs {
    private static final String BAD_MIDI = "90FF";

    /** The status of a command whose reader has gone before it writes. */
    private static int statusWithNoReader(Object... args) throws Exception {
        Process process = new ProcessBuilder(Processes.atomscopeCommand(args)).start();
        process.getInputStream().close();
        assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).isEmpty();
        return process.waitFor();
    }

    @Test
    void aClosedPipeLeavesTheVerdict() throws Exception {
        Path bad = lines(midi(0, 0, BAD_MIDI));
        assertThat(statusWithNoReader("check", bad)).isEqualTo(1);
        assertThat(statusWithNoReader("diff", bad, lines(midi(0, 0, "903C64")))).isEqualTo(1);
        assertThat(statusWithNoReader("show", bad)).isZero();
        assertThat(statusWithNoReader("convert", bad, "-", "--to", "capture")).isZero();
    }

    @Test
    void aFullDiskIsNoClosedPipe() throws Exception {
        ProcessBuilder show = new ProcessBuilder(Processes.atomscopeCommand("show", lines(midi(0, 0, BAD_MIDI))));
        assertThat(show.redirectOutput(new File("/dev/full")).start().waitFor()).isEqualTo(2);
    }

    @Test
    void aHostThatLoadsNoPluginLeavesTheOldCapture() throws IOException {
        Path old = capture(0, "run", FIFTHS, "--cycles", 3);
        byte[] before = Files.readAllBytes(old);

        assertThat(Processes.atomscope("record", "-o", old, "--", "true")
                        .expect(0)
                        .err())
                .contains("left as it was");
        Processes.atomscope("record", "-o", old, "--", "no-such-host").expect(2);
        assertThat(old).hasBinaryContent(before);
        assertThat(folder).isDirectoryNotContaining("glob:**.part");

        Processes.atomscope(
                        "record",
                        "-o",
                        old,
                        "--",
                        Project.fixture("counting-host"),
                        Project.fixture("lv2/echo.lv2"),
                        "run",
                        10,
                        3)
                .expect(0);
        assertThat(cycles(old)).isEqualTo(10);
    }

    @Test
    void aSecondWriterIsRefusedAndTheFirstRecordingStays() throws Exception {
        Path file = newFile("atomscope");
        Process first = new ProcessBuilder(Processes.atomscopeCommand(
                        "record",
                        "-o",
                        file,
                        "--",
                        Project.fixture("counting-host"),
                        Project.fixture("lv2/echo.lv2"),
                        "run",
                        10,
                        3,
                        "wait",
                        "run",
                        5,
                        3))
                .start();
        try {
            Await.until("the first records", () -> Files.exists(file) && cycles(file) > 0);
            assertThat(refusal("record", "-o", file, "--", "true")).contains("another Atomscope is writing");
            assertThat(refusal("convert", lines(midi(0, 0, BAD_MIDI)), file)).contains("another Atomscope is writing");
            first.getOutputStream().write('\n');
            first.getOutputStream().close();
            assertThat(first.waitFor()).isZero();
        } finally {
            first.destroy();
        }
        assertThat(cycles(file)).isEqualTo(15);
    }

    @Test
    void anInterruptedConversionLeavesNoFile() throws Exception {
        Path in = newFile("atomscope");
        try (CaptureWriter writer = CaptureWriter.atomic(in)) {
            for (int i = 0; i < 2_000_000; i++) {
                writer.write(new ControlEntry(Stamp.NONE, 0, i));
            }
            writer.finish();
        }
        Path out = Files.createDirectory(folder.resolve("out"));
        Process convert = new ProcessBuilder(Processes.atomscopeCommand("convert", in, out.resolve("all.ttl"))).start();
        Await.until("it writes", () -> out.toFile().list().length > 0);
        convert.destroy();

        assertThat(convert.waitFor()).isEqualTo(128 + 15);
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void sendFailsWhenItsHostDies() throws Exception {
        Process record = new ProcessBuilder(Processes.atomscopeCommand(
                        "record",
                        "-o",
                        newFile("atomscope"),
                        "--",
                        Project.fixture("counting-host"),
                        Project.fixture("lv2/echo.lv2"),
                        "run",
                        2,
                        1,
                        "wait"))
                .start();
        try {
            Await.until("the plugin is listed", () -> hostBelow(record).isPresent());
            ProcessHandle host = hostBelow(record).orElseThrow();
            Path input = lines(midi(0, 0, "903C64"));
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(host::destroyForcibly);

            assertThat(refusal("send", host.pid(), input)).contains("process " + host.pid());
        } finally {
            record.destroy();
            record.waitFor();
        }
    }

    private static Optional<ProcessHandle> hostBelow(Process record) throws IOException {
        List<Long> pids = Hosts.list().stream()
                .filter(host -> !host.plugins().isEmpty())
                .map(Hosts.Host::pid)
                .toList();
        return record.descendants().filter(child -> pids.contains(child.pid())).findFirst();
    }
}
