package org.atomscope.capture.runner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.WorkEntry;

/** The outline of one instance's life in a capture. A {@link TrackReader} gives the details. */
public final class Track {
    private static final int REMEMBERED_JOBS = 1 << 16;

    private final Capture capture;
    private final Instance instance;
    private final Set<Integer> inputPorts = new TreeSet<>();
    private final Map<Long, List<Long>> arrivals = new HashMap<>();
    private final Map<Long, Job> jobs = new LinkedHashMap<>();
    private long firstCycle = Long.MAX_VALUE;
    private long endCycle;
    private long frames;
    private int minBlock = Integer.MAX_VALUE;
    private int maxBlock;
    private long capacity;
    private long inputCycle = -1;
    private long inputBytes;
    private boolean outputs;
    private boolean startsRestored;
    private boolean cleanedUp;
    private boolean failed;

    /** The cycle that scheduled a job, and how many of its responses are on their way. */
    private static final class Job {
        private final long cycle;
        private int waiting;

        Job(long cycle) {
            this.cycle = cycle;
        }
    }

    Track(Capture capture, Instance instance) {
        this.capture = capture;
        this.instance = instance;
    }

    void take(Entry entry) {
        long cycle = entry.stamp().cycle();
        if (entry instanceof CyclesEntry cycles) {
            takeCycles(cycles);
        } else if (entry instanceof BufferEntry buffer) {
            takeBuffer(buffer);
        } else if (entry instanceof WorkEntry work && work.job() != 0) {
            takeWork(work);
        } else if (entry instanceof StateEntry state) {
            startsRestored |= state.retrieved() && cycle < 0;
        } else if (entry instanceof CallEntry call) {
            cleanedUp |= call.stamp().call() == Call.CLEANUP;
            failed |= call.stamp().call() == Call.INSTANTIATE && call.status() != 0;
        }
    }

    private void takeCycles(CyclesEntry cycles) {
        if (cycles.frames() < 0 || cycles.frames() > Host.MAX_BLOCK) {
            throw new InputException(capture.name() + " has a cycle of " + Integer.toUnsignedString(cycles.frames())
                    + " frames; the runner takes " + Text.grouped(Host.MAX_BLOCK) + " at most");
        }
        long count = Integer.toUnsignedLong(cycles.count());
        cover(cycles.stamp().cycle(), count);
        frames += count * cycles.frames();
        minBlock = Math.min(minBlock, cycles.frames());
        maxBlock = Math.max(maxBlock, cycles.frames());
    }

    private void takeBuffer(BufferEntry buffer) {
        long cycle = buffer.stamp().cycle();
        cover(cycle, 1);
        if (buffer.direction() == Direction.OUT) {
            outputs = true;
            capacity = Math.max(capacity, Integer.toUnsignedLong(buffer.capacity()) - 8);
            return;
        }
        inputPorts.add(buffer.port());
        inputBytes = (cycle == inputCycle ? inputBytes : 0) + buffer.bytes().length();
        inputCycle = cycle;
        // Room for a plugin that answers each event with several.
        capacity = Math.max(capacity, 4 * inputBytes);
    }

    private void cover(long cycle, long count) {
        firstCycle = Math.min(firstCycle, Math.max(cycle, 0));
        endCycle = Math.max(endCycle, Math.max(cycle, 0) + count);
    }

    private void takeWork(WorkEntry work) {
        Job job = jobs.get(work.job());
        if (work.step() == WorkEntry.Step.SCHEDULED) {
            jobs.put(work.job(), new Job(work.stamp().cycle()));
            if (jobs.size() > REMEMBERED_JOBS) {
                jobs.remove(jobs.keySet().iterator().next());
            }
        } else if (job != null && work.step() == WorkEntry.Step.RESPONDED) {
            job.waiting++;
        } else if (job != null && work.step() == WorkEntry.Step.DELIVERED) {
            job.waiting--;
            arrivals.computeIfAbsent(job.cycle, unused -> new ArrayList<>(1))
                    .add(work.stamp().cycle());
        }
    }

    public Instance instance() {
        return instance;
    }

    /** Starts at the beginning. */
    public TrackReader reader() {
        return new TrackReader(capture, instance, maxBlock());
    }

    /** Whether its process has one of the traits of {@link ProcessEntry}. */
    public boolean ranIn(int trait) {
        ProcessEntry process = capture.catalog().process(instance.definition().process());
        return process != null && process.has(trait);
    }

    /** Above 0 if the recording began late. */
    public long firstCycle() {
        return Math.min(firstCycle, endCycle);
    }

    /** One more than its last cycle. */
    public long endCycle() {
        return endCycle;
    }

    /** The recorded sample rate, or the usual one if there is none that makes sense. */
    public double rate() {
        double rate = instance.definition().sampleRate();
        return rate >= 1 && rate <= Run.MAX_RATE ? rate : Run.DEFAULT_RATE;
    }

    public int minBlock() {
        return Math.min(minBlock, maxBlock());
    }

    public int maxBlock() {
        return maxBlock == 0 ? Run.DEFAULT_BLOCK : maxBlock;
    }

    /** The length of all its cycles. */
    long frames() {
        return frames == 0 ? (endCycle - firstCycle()) * maxBlock() : frames;
    }

    /** The room that its traffic needs in a port. */
    public long capacity() {
        return capacity;
    }

    /** The indices of the ports that were sent anything. */
    Set<Integer> inputPorts() {
        return inputPorts;
    }

    public boolean hasInputs() {
        return !inputPorts.isEmpty();
    }

    public boolean hasOutputs() {
        return outputs;
    }

    /** Whether the host restored a state before the first cycle. */
    public boolean startsRestored() {
        return startsRestored;
    }

    /** Whether {@code instantiate} failed. */
    public boolean failed() {
        return failed;
    }

    /**
     * For each cycle that scheduled jobs, the cycles in which their responses arrived. One that was still on its way at
     * cleanup arrives at {@link Long#MAX_VALUE}.
     */
    public Map<Long, List<Long>> arrivals() {
        Map<Long, List<Long>> all = new HashMap<>();
        arrivals.forEach((cycle, list) -> all.put(cycle, new ArrayList<>(list)));
        long lastArrival = arrivals.keySet().stream().max(Long::compare).orElse(Long.MIN_VALUE);
        for (Job job : jobs.values()) {
            // A response that later ones overtook was lost by the host, and must not hold those up.
            for (int i = 0; cleanedUp && job.cycle >= lastArrival && i < job.waiting; i++) {
                all.computeIfAbsent(job.cycle, unused -> new ArrayList<>()).add(Long.MAX_VALUE);
            }
        }
        return all;
    }
}
