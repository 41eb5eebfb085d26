package org.atomscope.capture.live;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.atomscope.capture.Failures;
import org.atomscope.capture.stack.Symbolizer;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.InputException;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.ProcessEndEntry.How;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.AudioEntry;
import org.jspecify.annotations.Nullable;

/** One process in a recording. One thread answers its tap, and another empties its rings. */
final class TappedProcess {
    private static final long IDLE_NANOS = 2_000_000;
    private static final long WATCH_NANOS = 100_000_000;
    private static final long PATIENCE_NANOS = 5_000_000_000L;
    private static final Duration HUNG_AT_THE_END = Duration.ofSeconds(1);
    private static final int REFUSED_BUSY = -1;
    private static final String LOCKED_MEMORY = " (if it locks its memory, raise `ulimit -l`)";
    private static final int SIGNALLED = 128;
    /** SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE and SIGSEGV. */
    private static final Set<Integer> CRASHES = Set.of(4, 5, 6, 7, 8, 11);

    private final TapSocket socket;
    private final RecorderSettings settings;
    private final Journal journal;
    private final @Nullable Process command;
    private final int number;
    private final SharedMemory memory;
    private final Symbolizer symbolizer = new Symbolizer();
    private final Transcriber transcriber;
    private final CallWatch watch = new CallWatch();
    private final Thread reader = Daemons.thread("atomscope-recorder", this::record);
    private volatile boolean tapIsSilent;
    private volatile boolean stoppedByUs;
    private volatile long giveUpAt = Long.MAX_VALUE;
    private boolean closed;

    /**
     * Has the tap start recording.
     *
     * @param command the process that the recording started, which may be this one or an ancestor
     */
    TappedProcess(TapSocket socket, RecorderSettings settings, Journal journal, @Nullable Process command)
            throws IOException {
        this.socket = socket;
        this.settings = settings;
        this.journal = journal;
        this.command = command;
        if (socket.hasNoThread()) {
            throw new IOException("it cannot start another thread" + LOCKED_MEMORY);
        }
        number = journal.nextProcess();
        int options = (settings.heap() ? 1 : 0)
                | (settings.neverDrop() ? 2 : 0)
                | (settings.audio() ? 16 : 0)
                | (settings.guard() ? 8 : 0);
        ByteReader answer =
                socket.ask(TapSocket.Type.RECORD, new ByteWriter().i32(number).i32(options));
        int descriptor = answer.i32();
        if (descriptor < 0) {
            throw new IOException(
                    descriptor == REFUSED_BUSY
                            ? "it is being recorded already"
                            : "it has no memory for the ring" + LOCKED_MEMORY);
        }
        memory = SharedMemory.open(pid(), descriptor);
        int traits = heapTraits(answer.i32() != 0) | (socket.isProbe() ? ProcessEntry.PROBE : 0);
        int spaceTraits = answer.i32();
        traits |= (spaceTraits & SpaceEntry.COMPLETE) != 0 ? ProcessEntry.RUNNER : 0;
        traits |= settings.audio() ? AudioEntry.KEPT : 0;
        transcriber = new Transcriber(journal, symbolizer, number, spaceTraits);
        journal.write(new ProcessEntry(
                journal.stamp(0),
                number,
                (int) pid(),
                traits,
                System.currentTimeMillis(),
                Proc.name(pid()),
                Proc.command(pid())));
    }

    private int heapTraits(boolean tracked) {
        if (tracked) {
            return ProcessEntry.HEAP_TRACKED | (settings.guard() ? ProcessEntry.GUARDED : 0);
        }
        return settings.heap() && !socket.isProbe() ? ProcessEntry.HEAP_UNAVAILABLE : 0;
    }

    void start() {
        Daemons.thread("atomscope-tap-socket", this::answerTap).start();
        reader.start();
    }

    long pid() {
        return socket.pid();
    }

    synchronized boolean owns(int instance) {
        return transcriber.owns(instance);
    }

    /** False before {@link #start()} too. */
    boolean isDone() {
        return reader.getState() == Thread.State.TERMINATED;
    }

    /** Asks the tap to go to sleep. What it wrote until then is still read. */
    void letGo() {
        giveUpAt = Math.min(giveUpAt, System.nanoTime() + PATIENCE_NANOS);
        try {
            socket.send(TapSocket.Type.STOP, new ByteWriter());
        } catch (IOException ended) {
            // The thread that reads the socket finds the same.
        }
    }

    void join() {
        LockSupport.unpark(reader);
        Daemons.join(reader);
    }

    /** Returns once all that the tap has written so far is in the journal. */
    void sync() {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        long written = written();
        while (!catchUp(written) && System.nanoTime() < deadline) {
            LockSupport.parkNanos(IDLE_NANOS / 8);
        }
    }

    /** Names the call that has lasted longest as hung. Returns false if there is none. */
    synchronized boolean markHung() {
        if (closed) {
            return false;
        }
        watch.look(memory.activeCalls(), pid());
        if (!watch.anyReported()) {
            watch.longestFirst().stream().findFirst().ifPresent(call -> fault(call, true, 0));
        }
        return watch.anyReported();
    }

    private synchronized long written() {
        return closed ? 0 : memory.written();
    }

    private synchronized boolean catchUp(long position) {
        if (closed) {
            return true;
        }
        drain(false);
        transcriber.flushCycles();
        return memory.taken() >= position;
    }

    private void answerTap() {
        try {
            TapSocket.Message message = socket.receive();
            for (; message.type() == TapSocket.Type.INSTANCE; message = socket.receive()) {
                socket.send(TapSocket.Type.INSTANCE, admit(message.fields()));
            }
            stoppedByUs = message.type() == TapSocket.Type.STOP;
        } catch (IOException | InputException ended) {
            // How it ended is found out once its ring is empty.
        } finally {
            tapIsSilent = true;
            LockSupport.unpark(reader);
        }
    }

    /** Defines an instance, and returns the answer that its {@code instantiate()} waits for. */
    private ByteWriter admit(ByteReader in) {
        ByteWriter answer = new ByteWriter().i32(in.i32());
        int spaceKey = in.i32();
        int traits = in.i32() != 0 ? InstanceEntry.LATE : 0;
        double rate = in.f64();
        String uri = in.string();
        String bundle = in.string();
        List<String> features = in.string().lines().toList();
        if (!settings.plugins().isEmpty() && !settings.plugins().contains(uri)) {
            return answer.i32(0).i32(0);
        }
        PluginDescription description = describe(bundle, uri);
        List<String> offered = traits == InstanceEntry.LATE ? features : PortTable.offered(description, features);
        synchronized (this) {
            if (closed) {
                return answer.i32(0).i32(0);
            }
            drain(false);
            int space = transcriber.spaceNumber(spaceKey);
            int instance = journal.nextInstance();
            transcriber.admit(instance);
            journal.write(new InstanceEntry(
                    journal.stamp(instance), number, space, traits, rate, bundle, offered, description));
            PortTable.write(description, answer.i32(instance));
        }
        return answer;
    }

    private PluginDescription describe(String bundle, String uri) {
        try {
            // A relative path is the host's, whose working folder need not be ours.
            return Descriptions.of(bundle.startsWith("/") ? bundle : "/proc/" + pid() + "/cwd/" + bundle, uri);
        } catch (IOException | InputException e) {
            settings.onProblem().accept(Failures.describe(e) + ", so its ports are not recorded");
            return PluginDescription.of(uri, List.of());
        }
    }

    private void record() {
        try (socket;
                symbolizer) {
            long watched = System.nanoTime();
            while (!tapIsSilent && journal.failure() == null && System.nanoTime() < giveUpAt) {
                boolean busy = drain(false);
                if (System.nanoTime() - watched >= WATCH_NANOS) {
                    watched = System.nanoTime();
                    if (findHangs()) {
                        journal.flush();
                        settings.onHang().run();
                    }
                }
                journal.flushIfDue();
                if (!busy) {
                    LockSupport.parkNanos(IDLE_NANOS);
                }
            }
            finish();
        } catch (IOException | RuntimeException | Error e) {
            journal.fail("cannot go on recording process " + pid() + ": " + Failures.describe(e));
        }
    }

    private synchronized boolean drain(boolean all) {
        long records = memory.lostRecords();
        long entries = memory.lostEntries();
        long written = memory.written();
        boolean any = memory.read(transcriber, all);
        if (memory.taken() >= written) {
            transcriber.noteLosses(records, entries);
        }
        return any;
    }

    private synchronized boolean findHangs() {
        transcriber.flushCycles();
        watch.look(memory.activeCalls(), pid());
        return reportHangs(settings.hangAfter());
    }

    /** A crash is no hang, however long its core takes to write. */
    private boolean reportHangs(Duration limit) {
        if (settings.hangAfter().isZero() || transcriber.sawCrash() || memory.ending() == How.KILLED) {
            return false;
        }
        List<CallWatch.Watched> overdue = watch.overdue(limit);
        overdue.forEach(call -> fault(call, true, 0));
        return !overdue.isEmpty();
    }

    private void fault(CallWatch.Watched call, boolean hung, int signal) {
        Stamp stamp = call.report(journal.stamp(0).time());
        if (transcriber.owns(call.instance())) {
            journal.write(new FaultEntry(stamp, number, hung, signal, 0));
        }
    }

    private synchronized void finish() throws IOException {
        boolean ended = tapIsSilent && !stoppedByUs;
        if (ended) {
            // Neither comes true for a process that has become another program.
            Daemons.await(() -> memory.isCut() || !Proc.isRunning(pid()), Duration.ofSeconds(1));
        }
        drain(tapIsSilent);
        transcriber.flushCycles();
        watch.look(memory.activeCalls(), pid());
        boolean dead = ended && !memory.isCut() && !Proc.isRunning(pid());
        if (memory.isCut()) {
            ended = false;
            String cause = "a plugin or the host closed the tap's file descriptors";
            journal.cut(number, cause);
            settings.onProblem().accept("the recording of process " + pid() + " has ended early: " + cause);
        }
        How how = ended ? memory.ending() : How.LET_GO;
        int status = ended ? memory.status() : 0;
        if (how == How.UNKNOWN && dead && command != null) {
            // A shell passes on the status of a child that was killed, which is all that we can learn of it.
            boolean isCommand = command.pid() == pid();
            boolean inCall = !watch.longestFirst().isEmpty();
            if ((isCommand || inCall) && Daemons.await(() -> !command.isAlive(), Duration.ofSeconds(2))) {
                int code = command.exitValue();
                how = code > SIGNALLED ? How.KILLED : isCommand ? How.EXITED : how;
                status = code > SIGNALLED ? code - SIGNALLED : isCommand ? code : 0;
                blameOnlyCall(how == How.KILLED ? status : 0);
            }
        }
        if (!memory.isCut()) {
            reportHangs(HUNG_AT_THE_END);
        }
        journal.write(new ProcessEndEntry(journal.stamp(0), number, how, status));
        closed = true;
        memory.close(dead);
    }

    /** The tap's handler cannot run on a thread that has overflowed its stack, or that blocks the signal. */
    private void blameOnlyCall(int signal) {
        List<CallWatch.Watched> calls = watch.longestFirst();
        if (CRASHES.contains(signal) && calls.size() == 1 && !transcriber.sawCrash()) {
            fault(calls.get(0), false, signal);
        }
    }
}
