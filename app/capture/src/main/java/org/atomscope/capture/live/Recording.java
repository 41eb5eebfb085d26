package org.atomscope.capture.live;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atomscope.capture.Failures;
import org.atomscope.model.InputException;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.SignalNames;
import org.jspecify.annotations.Nullable;

/** A recording that is under way. Every method may be called from any thread. */
public final class Recording implements AutoCloseable {
    private static final long TICK_NANOS = 50_000_000;
    private static final int SIGNALLED = 128;
    private static final int MAX_SIGNAL = 64;
    private static final Duration GRACE = Duration.ofSeconds(4);

    /**
     * How a recording ended.
     *
     * @param exitStatus the host's, with 128 added to a signal; 0 after an attach
     * @param dropped records lost to a full ring
     * @param failure why the capture was cut short, or null
     */
    public record Result(
            int exitStatus,
            int instances,
            long dropped,
            boolean crashed,
            boolean hung,
            @Nullable String failure) {}

    private final RecorderSettings settings;
    private final Journal journal;
    private final Path socket;
    private final ServerSocketChannel server;
    private final List<TappedProcess> processes = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private final Thread acceptor = Daemons.thread("atomscope-acceptor", this::accept);
    private final AtomicBoolean stopping = new AtomicBoolean();
    private volatile @Nullable Process command;
    private volatile long pid;
    private volatile boolean sawNoPlugin;

    Recording(RecorderSettings settings, Journal journal, Path socket) throws IOException {
        this.settings = settings;
        this.journal = journal;
        this.socket = socket;
        server = RuntimeFolder.listen(socket);
    }

    /** The host that the recording started. Throws {@link IllegalStateException} after an attach. */
    public Process process() {
        Process started = command;
        if (started == null) {
            throw new IllegalStateException("the recording started no process");
        }
        return started;
    }

    /** Returns once all that the tap has written so far is in the file. */
    public void sync() {
        processes.forEach(TappedProcess::sync);
        journal.flush();
    }

    /** Adds an entry that is about no instance, and so needs no particular place. It is given its stamp. */
    public void write(Function<Stamp, Entry> entry) {
        journal.write(entry.apply(journal.latest()));
    }

    /** Puts on record that the call in progress hangs. Do this before you kill the host. */
    public void markHung() {
        processes.forEach(TappedProcess::sync);
        processes.forEach(TappedProcess::markHung);
        journal.flush();
    }

    /**
     * Puts the input events of a capture into an instance, and returns how many they were.
     *
     * @param instance its number in this recording
     * @param port the symbol of an input, or null for the one that suits each event
     */
    public int send(int instance, @Nullable String port, Path input) throws IOException {
        for (TappedProcess process : processes) {
            if (process.owns(instance)) {
                return Sender.send(process.pid(), plugin -> plugin.number() == instance, port, input);
            }
        }
        throw new IOException("instance " + instance + " is not running");
    }

    /** Sends a signal, such as {@code INT}, to the host that the recording started. */
    public void signal(String name) throws IOException {
        if (process().isAlive()) {
            new ProcessBuilder("/bin/sh", "-c", "kill -s \"$0\" \"$1\"", name, Long.toString(pid))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        }
    }

    /** Lets go of an attached host. One that we started is interrupted, and killed if need be. Does not wait. */
    public void stop() {
        Process started = command;
        if (!stopping.getAndSet(true) && started != null) {
            Daemons.thread("atomscope-stop", () -> end(started)).start();
        }
    }

    /** Returns whether the recording ended in time. */
    public boolean await(Duration limit) throws IOException {
        try {
            result.get(limit.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while recording");
        }
    }

    /** Waits until the recording has ended and its capture is closed. */
    public Result await() {
        return result.join();
    }

    /**
     * Why a recording that has ended holds no instance, as a clause after the host's name. It says that no plugin was
     * loaded only where the tap saw the host's whole run.
     */
    public String whyEmpty() {
        Process started = command;
        int status = await().exitStatus();
        String wanted =
                settings.plugins().isEmpty() ? "LV2 plugin" : "plugin " + String.join(" or ", settings.plugins());
        if (journal.isIncomplete()) {
            return "could not be recorded";
        } else if (sawNoPlugin) {
            return "loaded no " + wanted;
        } else if (status > SIGNALLED && status <= SIGNALLED + MAX_SIGNAL) {
            return "was killed by " + SignalNames.of(status - SIGNALLED) + " before any " + wanted + " was seen";
        }
        return "showed the tap no " + wanted
                + (started == null || journal.hasProcess()
                        ? ""
                        : " (it cannot see a program that drops LD_PRELOAD, is static or setuid, or runs in a sandbox)");
    }

    /** Stops the recording, and waits for its end. */
    @Override
    public void close() {
        stop();
        await();
    }

    void add(TapSocket tap) throws IOException {
        try {
            TappedProcess process = new TappedProcess(tap, settings, journal, command);
            // Listed first: once it is answered the host runs on, and sync() must not miss it.
            processes.add(process);
            process.start();
        } catch (IOException | InputException e) {
            tap.close();
            throw new IOException(Failures.describe(e), e);
        }
    }

    void follow(Process started) {
        command = started;
        follow(started.pid());
    }

    void follow(long host) {
        pid = host;
        acceptor.start();
        Daemons.thread("atomscope-recording", this::supervise).start();
    }

    /** Ends a recording that could not start. */
    void abandon() {
        release();
        result.complete(journal.finish(0));
    }

    private void accept() {
        while (server.isOpen()) {
            try {
                SocketChannel channel = server.accept();
                add(new TapSocket(channel));
            } catch (java.io.EOFException | java.net.SocketException gone) {
                // The process ended as it connected, or was another recorder that tried the socket.
            } catch (IOException e) {
                if (server.isOpen()) {
                    String problem = "a process of the host is not recorded: " + Failures.describe(e);
                    journal.cut(0, problem);
                    settings.onProblem().accept(problem);
                }
            }
        }
    }

    private void supervise() {
        try {
            while (journal.failure() == null && goesOn()) {
                processes.removeIf(TappedProcess::isDone);
                journal.flushIfDue();
            }
            release();
            String failure = journal.failure();
            Process started = command;
            if (failure != null) {
                settings.onProblem().accept(failure + "; the recording has stopped");
            }
            Result ended =
                    journal.finish(started == null ? 0 : started.onExit().join().exitValue());
            if (failure == null && ended.failure() != null) {
                settings.onProblem().accept(ended.failure());
            }
            result.complete(ended);
        } catch (RuntimeException | InterruptedException | Error e) {
            result.completeExceptionally(e);
        }
    }

    /** Waits a moment. */
    private boolean goesOn() throws InterruptedException {
        Process started = command;
        if (started != null) {
            return !started.waitFor(TICK_NANOS, TimeUnit.NANOSECONDS);
        }
        LockSupport.parkNanos(TICK_NANOS);
        return !stopping.get() && (Proc.isRunning(pid) || !processes.isEmpty());
    }

    private void release() {
        try {
            server.close();
            Daemons.join(acceptor);
            processes.forEach(TappedProcess::letGo);
            processes.forEach(TappedProcess::join);
            sawNoPlugin = Files.deleteIfExists(Path.of(socket + ".idle"));
            Files.deleteIfExists(socket);
            RuntimeFolder.open();
        } catch (IOException e) {
            settings.onProblem().accept(Failures.describe(e));
        }
    }

    /** A shell that waits for the real host passes no signal on, so its descendants get their own. */
    private void end(Process started) {
        try {
            signal("INT");
        } catch (IOException e) {
            started.destroy();
        }
        if (!Daemons.await(() -> !started.isAlive(), GRACE)) {
            List<ProcessHandle> family = Stream.concat(started.descendants(), Stream.of(started.toHandle()))
                    .toList();
            family.forEach(ProcessHandle::destroy);
            if (!Daemons.await(() -> family.stream().noneMatch(member -> Proc.isRunning(member.pid())), GRACE)) {
                family.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }
}
