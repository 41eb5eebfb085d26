package org.atomscope.desktop.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.atomscope.capture.live.Hosts;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.desktop.session.Producer;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/** The recording of a host that the window started, or attached to. */
public final class HostRecording implements Producer {
    private static final int LAST_WORDS = 2000;

    private final Recording recording;
    private final String name;
    private final @Nullable Path output;
    private final List<String> problems;
    private volatile boolean stopped;

    private HostRecording(Recording recording, String name, @Nullable Path output, List<String> problems) {
        this.recording = recording;
        this.name = name;
        this.output = output;
        this.problems = problems;
    }

    /** What the host prints goes to {@code output}, so that its last words can be told if it fails. */
    static HostRecording start(ProcessBuilder host, boolean heap, Path capture, Path output) throws IOException {
        List<String> problems = new CopyOnWriteArrayList<>();
        host.redirectErrorStream(true).redirectOutput(output.toFile());
        Recording recording =
                new Recorder(capture).heap(heap).onProblem(problems::add).start(host);
        return new HostRecording(recording, new File(host.command().get(0)).getName(), output, problems);
    }

    static HostRecording attach(Hosts.Host host, Path capture) throws IOException {
        List<String> problems = new CopyOnWriteArrayList<>();
        return new HostRecording(
                new Recorder(capture).onProblem(problems::add).attach(host.pid()), host.name(), null, problems);
    }

    /** For sending into the host. */
    public Recording recording() {
        return recording;
    }

    String name() {
        return Text.printable(name);
    }

    @Override
    public String activity() {
        return "Recording " + name();
    }

    @Override
    public List<String> await() throws IOException {
        Recording.Result result = recording.await();
        Set<String> notes = new LinkedHashSet<>(problems);
        if (result.failure() != null) {
            notes.add(result.failure());
        }
        if (output != null && result.exitStatus() != 0 && !stopped) {
            String said = lastLine(output);
            notes.add(name + " ended with status " + result.exitStatus()
                    + (said.isEmpty() ? "" : ". It last said: " + said));
        }
        if (result.instances() == 0) {
            notes.add(name + " loaded no LV2 plugin, so there was nothing to record");
        }
        return List.copyOf(notes);
    }

    @Override
    public void stop() {
        stopped = true;
        recording.stop();
    }

    private static String lastLine(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - LAST_WORDS));
            String text = new String(in.readNBytes(LAST_WORDS), UTF_8).strip();
            return Text.shorten(text.substring(text.lastIndexOf('\n') + 1), 200);
        }
    }
}
