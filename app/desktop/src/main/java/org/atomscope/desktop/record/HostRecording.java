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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.edit.LoneEvent;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.live.Hosts;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.desktop.session.Settable;
import org.atomscope.model.Text;
import org.atomscope.model.record.Instance;
import org.jspecify.annotations.Nullable;

/** The recording of a host that the window started, or attached to. */
public final class HostRecording implements Settable {
    private static final int LAST_WORDS = 8000;
    private static final Pattern COMPLAINT =
            Pattern.compile("(?i)\\b(error|fatal|failed|cannot|could not|unable|not found)\\b");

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
        // A crash that the tap saw is a finding, which says more.
        boolean died = result.exitStatus() != 0 && !stopped && !(result.crashed() && result.instances() > 0);
        if (output != null && died) {
            String said = cause(output);
            notes.add("the host " + name + " ended with status " + result.exitStatus()
                    + (result.instances() == 0 ? " before any plugin was seen" : "")
                    + (said.isEmpty() ? "" : ". It said: " + said));
        } else if (result.instances() == 0) {
            notes.add("the host " + name + " " + recording.whyEmpty() + ", so there was nothing to record");
        }
        return List.copyOf(notes);
    }

    @Override
    public void setProperty(PlacedEvent message) throws IOException {
        Instance instance = message.target().instance();
        try (ScratchFolder folder = ScratchFolder.create()) {
            Path file = folder.resolve("set.atomscope");
            LoneEvent.write(message, file);
            recording.send(instance.number(), instance.portName(message.target().port()), file);
        }
    }

    @Override
    public void stop() {
        stopped = true;
        recording.stop();
    }

    @Override
    public @Nullable Path output() {
        return output;
    }

    /** Among the last lines, the last that reads as a complaint, or else the very last. */
    private static String cause(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - LAST_WORDS));
            List<String> lines =
                    new String(in.readNBytes(LAST_WORDS), UTF_8).strip().lines().toList();
            Stream<String> complaints = lines.stream().filter(COMPLAINT.asPredicate());
            String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
            return Text.shorten(complaints.reduce((earlier, later) -> later).orElse(last), 200);
        }
    }
}
