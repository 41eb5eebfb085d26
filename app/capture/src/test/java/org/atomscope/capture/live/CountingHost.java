package org.atomscope.capture.live;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;

/** The host that counts its own traffic, under a recorder. Its steps are listed in {@code tap/host.c}. */
final class CountingHost implements AutoCloseable {
    static final int WORK = 1;
    static final int LOG = 2;
    static final int LEAK = 3;
    static final int HANG = 13;
    static final int CLAIM_TOO_MUCH = 16;

    final Recording recording;
    private final BufferedReader output;

    CountingHost(Recorder recorder, String steps) throws IOException {
        this(recorder, command(steps));
    }

    CountingHost(Recorder recorder, List<String> command) throws IOException {
        recording = recorder.start(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT));
        output = recording.process().inputReader();
    }

    static List<String> command(String steps) {
        return command(Project.fixture("counting-host"), steps);
    }

    static List<String> command(Path program, String steps) {
        List<String> words = new ArrayList<>(Processes.words(program, Project.fixture("lv2/echo.lv2")));
        words.addAll(List.of(steps.split(" ")));
        return words;
    }

    /** Records a whole run. */
    static Recorded record(Path file, String steps) throws IOException {
        try (CountingHost host = new CountingHost(new Recorder(file), steps)) {
            host.recording.await();
        }
        return new Recorded(file);
    }

    /** Waits for the host's next line. */
    JsonNode report() throws IOException {
        return new Outcome(0, Objects.requireNonNull(output.readLine(), "the host has ended"), "").json();
    }

    /** Ends a {@code wait} step. */
    void resume() throws IOException {
        recording.process().getOutputStream().write('\n');
        recording.process().getOutputStream().flush();
    }

    @Override
    public void close() {
        recording.close();
    }
}
