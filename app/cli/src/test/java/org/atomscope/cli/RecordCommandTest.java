package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordCommandTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("test.atomscope");
    }

    @BeforeEach
    void needsTheTap() {
        Needs.nativeParts();
    }

    @Test
    void theHostGetsTheCallersInputOutputSignalSetsAndStatus() throws IOException {
        ProcessBuilder record = new ProcessBuilder(Processes.atomscopeCommand(
                "record",
                "-o",
                file(),
                "--",
                "sed",
                "-n",
                "-e",
                "/^Sig[BI]/p",
                "-e",
                "/hello/{p;q5}",
                "/proc/self/status",
                "-"));
        record.environment().put("ATOMSCOPE_SIGNALS", "0000000000000200 0000000000001000 ");
        Outcome outcome = Processes.run(record.redirectInput(
                Files.writeString(folder.resolve("input"), "hello\n").toFile()));
        assertThat(outcome.expect(5).out()).isEqualTo("SigBlk:\t0000000000000200\nSigIgn:\t0000000000001000\nhello\n");
        assertThat(outcome.err()).isEqualTo("atomscope: sed loaded no LV2 plugin, so nothing was recorded\n");
    }

    @Test
    void aSignalReachesTheHostOnceWhetherItWasForRecordOrForTheGroup() throws Exception {
        List<String> words = new ArrayList<>(List.of("setsid"));
        words.addAll(
                Processes.atomscopeCommand(
                        "record",
                        "-o",
                        file(),
                        "--",
                        "bash",
                        "-c",
                        "trap 'echo term' TERM; trap 'echo usr1; exit 9' USR1; echo ready; for i in {1..2000}; do read -rt 0.05; done"));
        Process record = new ProcessBuilder(words).start();
        try (BufferedReader output = record.inputReader()) {
            assertThat(output.readLine()).isEqualTo("ready");
            Await.until("the witness runs", () -> record.children().count() == 2);
            Processes.run("kill", "-TERM", "--", -record.pid()).expect(0);
            assertThat(output.readLine()).isEqualTo("term");
            Await.until("there is a new witness", () -> record.children().count() == 2);
            Processes.run("kill", "-USR1", record.pid()).expect(0);
            assertThat(output.lines()).containsExactly("usr1");
            assertThat(record.waitFor()).isEqualTo(9);
        } finally {
            record.destroyForcibly();
        }
    }

    @Test
    void aKilledRecorderLeavesAFileThatOpensAndAHostThatPlaysOn() throws Exception {
        Path input = folder.resolve("input");
        Path output = folder.resolve("output");
        Processes.run("mkfifo", input).expect(0);
        Process record = new ProcessBuilder(Processes.atomscopeCommand(
                        "record",
                        "-o",
                        file(),
                        "--",
                        "sh",
                        "-c",
                        "exec \"$@\" <>\"$0\"",
                        input,
                        Project.fixture("counting-host"),
                        Project.fixture("lv2/echo.lv2"),
                        "run",
                        10,
                        3,
                        "wait",
                        "run",
                        900,
                        2000))
                .redirectOutput(output.toFile())
                .start();
        Await.until(
                "the events are in the file",
                () -> Cli.run("stats", file(), "--format", "json").out().contains("\"out\":30"));
        record.destroyForcibly().waitFor();
        Files.writeString(input, "\n");
        Await.until(
                "the host has played to its end", () -> Files.readString(output).contains("\"cycles\":910"));
        assertThat(Cli.run("stats", file(), "--format", "json")
                        .expect(0)
                        .json()
                        .get("complete")
                        .asBoolean())
                .isFalse();
        Cli.run("ps").expect(0);
        assertThat(Path.of(
                        "/tmp/atomscope-" + Files.getAttribute(folder, "unix:uid"),
                        "record-" + record.pid() + "-1.sock"))
                .doesNotExist();
    }

    @Test
    void whatCannotBeRecordedGetsOneLineAndLeavesTheOutputAlone() throws IOException {
        Files.writeString(file(), "older");
        assertThat(Cli.run("record", "-o", file(), "--", "no-such-host")
                        .expect(2)
                        .err())
                .isEqualTo("atomscope: cannot start no-such-host: no such program\n");
        assertThat(Cli.run("record", "-o", file(), "--keep", "lots", "--", "true")
                        .expect(2)
                        .err())
                .contains("--keep takes a size")
                .hasLineCount(1);
        assertThat(Cli.run("attach", Integer.MAX_VALUE, "-o", file()).expect(2).err())
                .isEqualTo("atomscope: there is no process 2147483647\n");
        assertThat(file()).hasContent("older");
    }

    @Test
    void otherPluginsAreLeftOut() {
        Outcome outcome = Cli.run(
                "record",
                "-o",
                file(),
                "--plugin",
                "urn:other",
                "--",
                "sh",
                "-c",
                "exec \"$@\" >/dev/null",
                "sh",
                Project.fixture("counting-host"),
                Project.fixture("lv2/echo.lv2"),
                "run",
                10,
                3);
        assertThat(outcome.expect(0).err()).contains("no plugin urn:other, so nothing was recorded");
        assertThat(Cli.run("stats", file(), "--format", "json")
                        .json()
                        .get("cycles")
                        .asLong())
                .isZero();
    }
}
