package org.atomscope.capture.recorded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.record.WorkEntry;
import org.jspecify.annotations.Nullable;

/** How late the worker of a recorded instance was. */
final class WorkerTiming {
    private static final int REMEMBERED_JOBS = 1 << 16;

    private final Map<Long, Delays> byCycle = new HashMap<>();
    private final Map<Long, Job> jobs = new LinkedHashMap<>();
    private long lastBegun = Long.MIN_VALUE;
    private long lastAnswered = Long.MIN_VALUE;

    /** Those of the jobs that one cycle scheduled, and how many steps were not seen to follow. */
    private static final class Delays {
        private final List<Integer> jobs = new ArrayList<>(1);
        private final List<Integer> responses = new ArrayList<>(1);
        private int notBegun;
        private int notDelivered;
    }

    private record Job(long cycle, Delays delays) {}

    void take(WorkEntry work) {
        long cycle = work.stamp().cycle();
        Job job = jobs.get(work.job());
        if (work.step() == WorkEntry.Step.SCHEDULED) {
            Delays delays = byCycle.computeIfAbsent(cycle, unused -> new Delays());
            delays.notBegun++;
            jobs.put(work.job(), new Job(cycle, delays));
            if (jobs.size() > REMEMBERED_JOBS) {
                jobs.remove(jobs.keySet().iterator().next());
            }
        } else if (job != null && work.step() == WorkEntry.Step.BEGUN) {
            job.delays().notBegun--;
            job.delays().jobs.add(delay(cycle - job.cycle()));
            lastBegun = Math.max(lastBegun, job.cycle());
        } else if (job != null && work.step() == WorkEntry.Step.RESPONDED) {
            job.delays().notDelivered++;
        } else if (job != null && work.step() == WorkEntry.Step.DELIVERED) {
            job.delays().notDelivered--;
            job.delays().responses.add(delay(cycle - job.cycle()));
            lastAnswered = Math.max(lastAnswered, job.cycle());
        }
    }

    /** Null for a cycle that scheduled nothing. What was still on its way when the capture ends comes after its end. */
    HostStep.@Nullable WorkerDelay at(long cycle, long endCycle, int instance) {
        Delays delays = byCycle.get(cycle);
        if (delays == null) {
            return null;
        }
        // What later ones overtook was lost by the host, and must not hold those up.
        int late = delay(endCycle - cycle);
        return new HostStep.WorkerDelay(
                instance,
                completed(delays.jobs, delays.notBegun > 0 && cycle >= lastBegun, late),
                completed(delays.responses, delays.notDelivered > 0 && cycle >= lastAnswered, late));
    }

    private static List<Integer> completed(List<Integer> seen, boolean unfinished, int late) {
        List<Integer> all = new ArrayList<>(seen);
        if (unfinished) {
            all.add(late);
        }
        while (all.size() > 1 && all.get(all.size() - 1).equals(all.get(all.size() - 2))) {
            all.remove(all.size() - 1);
        }
        return all;
    }

    private static int delay(long cycles) {
        return (int) Math.max(0, Math.min(cycles, HostStep.WorkerDelay.NEVER));
    }
}
