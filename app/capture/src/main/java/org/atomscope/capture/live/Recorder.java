package org.atomscope.capture.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.capture.Failures;
import org.atomscope.capture.NativeFiles;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.model.record.Entry;

/** Sets up a recording. Each failure is an {@link IOException} with one line that names the cause. */
public final class Recorder {
    private final Path output;
    private boolean heap = true;
    private boolean audio;
    private boolean guard;
    private boolean neverDrop;
    private boolean audioTime;
    private List<String> plugins = List.of();
    private long keep;
    private boolean spareOld;
    private Duration hangAfter = Duration.ofSeconds(5);
    private Runnable onHang = () -> {};
    private Consumer<Entry> onEntry = entry -> {};
    private Consumer<String> onProblem = problem -> {};

    /** The capture is in its place once the recording has started, and can be read while it grows. */
    public Recorder(Path output) {
        this.output = output;
    }

    /** Whether heap blocks are followed. They are by default. */
    public Recorder heap(boolean tracked) {
        heap = tracked;
        return this;
    }

    /** Whether audio and CV inputs are recorded too. They are not by default. */
    public Recorder audio(boolean kept) {
        audio = kept;
        return this;
    }

    /** Whether tracked blocks get guards. Only for the runner: they cost system calls, and end a faulty process. */
    public Recorder guard(boolean guarded) {
        guard = guarded;
        return this;
    }

    /** Makes the host wait for the recorder. For a host that has no deadline. */
    public Recorder neverDrop(boolean waits) {
        neverDrop = waits;
        return this;
    }

    /** Times records by the frames that were run, and not by the wall clock. For a host that sets its own pace. */
    public Recorder audioTime(boolean value) {
        audioTime = value;
        return this;
    }

    /** Records these plugins only; all if there are none. */
    public Recorder plugins(List<String> uris) {
        plugins = List.copyOf(uris);
        return this;
    }

    /** Keeps only the latest traffic, in a file of about this size; 0 keeps all. */
    public Recorder keep(long bytes) {
        keep = bytes;
        return this;
    }

    /** Leaves a file that is at the output's path until the host loads a plugin, and for good if it loads none. */
    public Recorder spareOldFile() {
        spareOld = true;
        return this;
    }

    /** When a call on the audio thread counts as hung. Other calls get six times as long. Zero is never. */
    public Recorder hangAfter(Duration limit) {
        hangAfter = limit;
        return this;
    }

    /** Called on a thread of the recorder, once a hung call is in the capture. */
    public Recorder onHang(Runnable action) {
        onHang = action;
        return this;
    }

    /** Called for each entry as it is written, on any thread but one at a time. Its bytes last only for the call. */
    public Recorder onEntry(Consumer<Entry> listener) {
        onEntry = listener;
        return this;
    }

    /** Called, on a thread of the recorder, with a line for each thing that goes wrong once it has started. */
    public Recorder onProblem(Consumer<String> listener) {
        onProblem = listener;
        return this;
    }

    /** Starts a host with the tap in it, and records it and its descendants until it ends. */
    public Recording start(ProcessBuilder host) throws IOException {
        HostCommand command = new HostCommand(host);
        Path socket = RuntimeFolder.open().newRecordSocket();
        Recording recording = open(socket);
        try {
            recording.follow(command.start(socket));
            return recording;
        } catch (IOException e) {
            recording.abandon();
            throw e;
        }
    }

    /** Records a launched host and its descendants, or a host that has a probe in it, until it ends or is let go. */
    public Recording attach(long pid) throws IOException {
        NativeFiles.find();
        RuntimeFolder folder = RuntimeFolder.open();
        Hosts.requireTapped(folder, pid);
        Path waiting = folder.attachSocket(pid);
        RuntimeFolder.removeIfDead(waiting);
        if (Files.exists(waiting) || Hosts.family(folder, pid).stream().anyMatch(Hosts.Host::recording)) {
            throw new IOException("process " + pid + " is being recorded already");
        }
        Recording recording = open(waiting);
        try {
            for (Hosts.Host host : Hosts.family(folder, pid)) {
                if (!host.recording()) {
                    recording.add(TapSocket.connect(folder.hostSocket(host.pid())));
                }
            }
            recording.follow(pid);
            return recording;
        } catch (IOException e) {
            recording.abandon();
            throw new IOException("cannot attach to process " + pid + ": " + Failures.describe(e), e);
        }
    }

    private Recording open(Path socket) throws IOException {
        if (keep != 0 && keep < CaptureWriter.MIN_KEEP) {
            throw new IOException("cannot keep less than " + (CaptureWriter.MIN_KEEP >> 10) + " KiB");
        }
        CaptureWriter writer = spareOld ? CaptureWriter.growingOnceLoaded(output) : CaptureWriter.growing(output);
        try {
            if (keep != 0) {
                writer.keep(keep);
            }
            RecorderSettings settings =
                    new RecorderSettings(heap, audio, guard, neverDrop, plugins, hangAfter, onHang, onProblem);
            Journal journal = new Journal(writer, onEntry);
            if (audioTime) {
                journal.useAudioTime();
            }
            return new Recording(settings, journal, socket);
        } catch (IOException e) {
            writer.close();
            throw e;
        }
    }
}
