package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;

/** Finds the message in answer to which a plugin did something. Inputs are decoded only when asked about. */
final class Causes {
    private static final int MAX_JOBS = 4096;
    private static final int MAX_INPUTS = 64;

    private record Input(BufferEntry buffer, long firstRecord) {}

    private record InputEvent(Bytes atom, long record, boolean midi) {}

    /** An instance's latest inputs and jobs. */
    private static final class Latest {
        private final List<Input> undecoded = new ArrayList<>();
        private final List<InputEvent> events = new ArrayList<>();
        private long cycle = -1;
        private long working;
        private long responding;

        /** Each job's number and then its cause, at the number's low bits. Heap facts give only 32 bits of it. */
        private long[] jobs = {};
    }

    private final Catalog catalog;
    private final Map<Integer, Latest> byInstance = new HashMap<>();

    Causes(Catalog catalog) {
        this.catalog = catalog;
    }

    void input(BufferEntry buffer, long firstRecord) {
        Latest latest = latest(buffer.stamp().instance());
        if (latest.cycle != buffer.stamp().cycle()) {
            latest.cycle = buffer.stamp().cycle();
            latest.undecoded.clear();
            latest.events.clear();
        }
        if (latest.undecoded.size() < MAX_INPUTS) {
            latest.undecoded.add(new Input(buffer, firstRecord));
        }
    }

    void work(WorkEntry work, long record) {
        Stamp stamp = work.stamp();
        switch (work.step()) {
            case SCHEDULED -> {
                long cause =
                        stamp.call() == Call.RUN ? input(stamp.instance(), stamp.cycle(), work.bytes()) : of(stamp);
                Latest latest = latest(stamp.instance());
                if (latest.jobs.length == 0) {
                    latest.jobs = new long[2 * MAX_JOBS];
                    Arrays.fill(latest.jobs, -1);
                }
                latest.jobs[slotOf(work.job())] = (int) work.job();
                latest.jobs[slotOf(work.job()) + 1] = cause < 0 ? record : cause;
            }
            case BEGUN -> latest(stamp.instance()).working = work.job();
            case DELIVERED -> latest(stamp.instance()).responding = work.job();
            default -> {}
        }
    }

    /** Lets go of an instance's last inputs, which keep a whole chunk in memory. */
    void forget(int instance) {
        Latest latest = latest(instance);
        latest.undecoded.clear();
        latest.events.clear();
    }

    /** The cause of what happens at a stamp, or -1. */
    long of(Stamp stamp) {
        Latest latest = latest(stamp.instance());
        long job = stamp.call() == Call.WORK ? latest.working : latest.responding;
        return of(stamp.instance(), stamp.call(), stamp.cycle(), job);
    }

    /** For a job: the input that led to it, else the record that scheduled it. For run(): its input. Else -1. */
    long of(int instance, Call call, long cycle, long job) {
        if (call == Call.WORK || call == Call.WORK_RESPONSE) {
            long[] jobs = latest(instance).jobs;
            return jobs.length > 0 && jobs[slotOf(job)] == (int) job ? jobs[slotOf(job) + 1] : -1;
        }
        return call.isAudio() ? input(instance, cycle, Bytes.EMPTY) : -1;
    }

    /** Of a cycle's inputs: the one that was passed on as it is, else the last that is not MIDI, else the last. */
    private long input(int instance, long cycle, Bytes passedOn) {
        Latest latest = latest(instance);
        if (latest.cycle != cycle) {
            return -1;
        }
        for (Input input : latest.undecoded) {
            long offset = input.firstRecord - latest.events.size();
            input.buffer.forEachEvent(
                    catalog.instance(instance).space(),
                    event -> latest.events.add(new InputEvent(
                            event.atom().bytes(), offset + latest.events.size(), event.atom() instanceof MidiAtom)));
        }
        latest.undecoded.clear();
        InputEvent best = null;
        for (int i = latest.events.size() - 1; i >= 0; i--) {
            InputEvent event = latest.events.get(i);
            if (event.atom.length() == passedOn.length() && event.atom.equals(passedOn)) {
                return event.record;
            }
            best = best == null || (best.midi && !event.midi) ? event : best;
        }
        return best == null ? -1 : best.record;
    }

    private static int slotOf(long job) {
        return 2 * (int) (job & (MAX_JOBS - 1));
    }

    private Latest latest(int instance) {
        return byInstance.computeIfAbsent(instance, unused -> new Latest());
    }
}
