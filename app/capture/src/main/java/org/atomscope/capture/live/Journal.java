package org.atomscope.capture.live;

import java.io.IOException;
import java.util.function.Consumer;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.IncidentEntry;
import org.jspecify.annotations.Nullable;

/**
 * The capture that a recording's processes share: its numbers, its clock and its writer. After a failure to
 * write it takes nothing more, and what was written stays readable.
 */
final class Journal {
    private static final long FLUSH_NANOS = 150_000_000;

    private final CaptureWriter writer;
    private final Consumer<Entry> listener;
    private final long start = System.nanoTime();
    private volatile @Nullable String failure;
    private @Nullable AudioClock audioClock;
    private long time;
    private long flushed = start;
    private int processes;
    private int spaces;
    private int instances;
    private long dropped;
    private boolean crashed;
    private boolean hung;
    private boolean incomplete;

    Journal(CaptureWriter writer, Consumer<Entry> listener) {
        this.writer = writer;
        this.listener = listener;
    }

    synchronized int nextProcess() {
        return ++processes;
    }

    synchronized int nextSpace() {
        return ++spaces;
    }

    synchronized int nextInstance() {
        return ++instances;
    }

    /** The capture's time for a reading of the clock that taps and Java share. It never runs backwards. */
    synchronized long time(long monotonic) {
        time = audioClock == null ? Math.max(time, monotonic - start) : time;
        return time;
    }

    /** From now on, only {@link #ran} moves the clock. */
    synchronized void useAudioTime() {
        audioClock = new AudioClock();
    }

    /** Takes note that an instance has begun so many more cycles. */
    synchronized void ran(int instance, long cycles, int frames) {
        if (audioClock != null) {
            time = Math.max(time, audioClock.run(instance, cycles, frames, time));
        }
    }

    /** A stamp for now, outside any call. */
    Stamp stamp(int instance) {
        return new Stamp(Call.NONE, 0, instance, 0, time(System.nanoTime()), -1);
    }

    /** A stamp that leaves the clock alone, for an entry that stands among traffic that is not read yet. */
    synchronized Stamp latest() {
        return new Stamp(Call.NONE, 0, 0, 0, time, -1);
    }

    synchronized void write(Entry entry) {
        if (failure != null) {
            return;
        }
        if (entry instanceof GapEntry gap) {
            dropped += gap.lost();
        } else if (entry instanceof InstanceEntry instance && audioClock != null) {
            audioClock.add(entry.stamp().instance(), instance.sampleRate());
        } else if (entry instanceof FaultEntry fault) {
            hung |= fault.hung();
            crashed |= !fault.hung();
        }
        try {
            writer.write(entry);
            listener.accept(entry);
        } catch (IOException e) {
            fail(Failures.describe(e));
        }
    }

    /** Puts on record that a process goes on unrecorded. Process 0 is one that was never recorded. */
    synchronized void cut(int process, String cause) {
        incomplete = true;
        // With no process, an entry would put an empty capture in the place of an old one.
        if (process != 0 || instances > 0) {
            write(new IncidentEntry(stamp(0), process, IncidentEntry.Type.RECORDING_CUT, Call.NONE, 0, 0, 0, cause));
        }
    }

    synchronized boolean hasProcess() {
        return processes > 0;
    }

    synchronized boolean isIncomplete() {
        return incomplete;
    }

    synchronized void flushIfDue() {
        if (System.nanoTime() - flushed >= FLUSH_NANOS) {
            flush();
        }
    }

    synchronized void flush() {
        flushed = System.nanoTime();
        try {
            if (failure == null) {
                writer.flush();
            }
        } catch (IOException e) {
            fail(Failures.describe(e));
        }
    }

    synchronized void fail(String cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    @Nullable
    String failure() {
        return failure;
    }

    /** Closes the capture. */
    synchronized Recording.Result finish(int exitStatus) {
        try (writer) {
            if (failure == null) {
                writer.finish();
            }
        } catch (IOException e) {
            fail(Failures.describe(e));
        }
        return new Recording.Result(exitStatus, instances, dropped, crashed, hung, failure);
    }
}
