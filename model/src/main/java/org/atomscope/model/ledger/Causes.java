package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Event;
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

    /** Heap facts give only the low 32 bits of a job's number. */
    private record Job(int instance, int number) {}

    private static final class Latest {
        private final List<Input> inputs = new ArrayList<>();
        private long cycle = -1;
        private long working;
        private long responding;
    }

    private final Catalog catalog;
    private final Map<Integer, Latest> byInstance = new HashMap<>();
    private final Recent<Job, Long> jobs = new Recent<>(MAX_JOBS);

    Causes(Catalog catalog) {
        this.catalog = catalog;
    }

    void input(BufferEntry buffer, long firstRecord) {
        Latest latest = latest(buffer.stamp().instance());
        if (latest.cycle != buffer.stamp().cycle()) {
            latest.cycle = buffer.stamp().cycle();
            latest.inputs.clear();
        }
        if (latest.inputs.size() < MAX_INPUTS) {
            latest.inputs.add(new Input(buffer, firstRecord));
        }
    }

    void work(WorkEntry work, long record) {
        Stamp stamp = work.stamp();
        switch (work.step()) {
            case SCHEDULED -> {
                long cause =
                        stamp.call() == Call.RUN ? input(stamp.instance(), stamp.cycle(), work.bytes()) : of(stamp);
                jobs.put(new Job(stamp.instance(), (int) work.job()), cause < 0 ? record : cause);
            }
            case BEGUN -> latest(stamp.instance()).working = work.job();
            case DELIVERED -> latest(stamp.instance()).responding = work.job();
            default -> {}
        }
    }

    /** Lets go of an instance's last inputs, which keep a whole chunk in memory. */
    void forget(int instance) {
        byInstance.remove(instance);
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
            Long cause = jobs.get(new Job(instance, (int) job));
            return cause == null ? -1 : cause;
        }
        return call.isAudio() ? input(instance, cycle, Bytes.EMPTY) : -1;
    }

    /** Of a cycle's inputs: the one that was passed on as it is, else the last that is not MIDI, else the last. */
    private long input(int instance, long cycle, Bytes passedOn) {
        Latest latest = latest(instance);
        long best = -1;
        int bestRank = 0;
        for (Input input : latest.cycle == cycle ? latest.inputs : List.<Input>of()) {
            List<Event> events = new ArrayList<>();
            input.buffer.forEachEvent(catalog.instance(instance).space(), events::add);
            for (int i = 0; i < events.size(); i++) {
                int rank = rank(events.get(i), passedOn);
                if (rank >= bestRank) {
                    bestRank = rank;
                    best = input.firstRecord + i;
                }
            }
        }
        return best;
    }

    private static int rank(Event event, Bytes passedOn) {
        if (event.atom().bytes().equals(passedOn)) {
            return 2;
        }
        return event.atom() instanceof MidiAtom ? 0 : 1;
    }

    private Latest latest(int instance) {
        return byInstance.computeIfAbsent(instance, unused -> new Latest());
    }
}
