package org.atomscope.model.check.internal.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;

/** The rule for jobs and responses that a host loses or refuses. Those still under way at the end are not lost. */
final class WorkCheck implements Check {
    static final Rule LOST = new Rule(
            "work-lost",
            Severity.WARNING,
            "A job never reached work(), a response never reached work_response(), or the host refused one of them.",
            "The host's queue was full. Keep few jobs under way, check the status, and free what a refused message held.");

    /** A host that has run this many cycles with an idle worker has had its chance. */
    private static final int CYCLES = 3;

    private static final int MAX_WAITING = 10_000;
    private static final Set<Call> LIFE_CYCLE = Set.of(Call.INSTANTIATE, Call.ACTIVATE, Call.DEACTIVATE, Call.CLEANUP);

    private record Step(long job, long record) {}

    private static final class Worker {
        private final Deque<Step> jobs = new ArrayDeque<>();
        private final Deque<Step> responses = new ArrayDeque<>();
        private long lastJobCycle;
        private long lastResponseCycle;
    }

    private final Findings findings;
    private final Map<Integer, Worker> workers = new HashMap<>();

    WorkCheck(Context context) {
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(LOST);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(WorkEntry.class, this::entry);
        watch.entries(GapEntry.class, this::entry);
        watch.entries(CallEntry.class, this::entry);
    }

    private void entry(Entry entry, long record) {
        if (entry instanceof WorkEntry work) {
            // A host need not run a job that was scheduled where that is forbidden.
            if (!LIFE_CYCLE.contains(work.stamp().call())) {
                step(work, record);
            }
        } else if (entry instanceof GapEntry) {
            workers.clear();
        } else if (entry instanceof CallEntry && entry.stamp().call() == Call.CLEANUP) {
            Worker worker = workers.remove(entry.stamp().instance());
            if (worker != null) {
                judge(entry.stamp(), worker.jobs, worker.lastJobCycle, true);
                judge(entry.stamp(), worker.responses, worker.lastResponseCycle, false);
            }
        }
    }

    private void step(WorkEntry work, long record) {
        int instance = work.stamp().instance();
        Worker worker = workers.computeIfAbsent(instance, unused -> new Worker());
        boolean isJob = work.step() == WorkEntry.Step.SCHEDULED
                || work.step() == WorkEntry.Step.BEGUN
                || work.step() == WorkEntry.Step.JOB_REFUSED;
        Deque<Step> waiting = isJob ? worker.jobs : worker.responses;
        switch (work.step()) {
            case SCHEDULED, RESPONDED -> {
                waiting.addLast(new Step(work.job(), record));
                if (waiting.size() > MAX_WAITING) {
                    waiting.removeFirst();
                }
            }
            case BEGUN, DELIVERED -> remove(waiting.iterator(), work.job());
            case JOB_REFUSED, RESPONSE_REFUSED -> {
                remove(waiting.descendingIterator(), work.job());
                report(
                        instance,
                        record,
                        "The host refused a " + (isJob ? "job" : "response") + " with status " + work.status()
                                + (work.status() == 2 ? ", no space." : "."));
            }
        }
        // A queue that is still moving, or a worker that is still answering, is no evidence of a loss.
        if (waiting.size() == 1 || work.step() == WorkEntry.Step.BEGUN || work.step() == WorkEntry.Step.RESPONDED) {
            worker.lastJobCycle = work.stamp().cycle();
        }
        if (!isJob) {
            worker.lastResponseCycle = work.stamp().cycle();
        }
    }

    private void judge(Stamp cleanup, Deque<Step> waiting, long lastCycle, boolean jobs) {
        if (cleanup.cycle() - lastCycle >= CYCLES) {
            String message = jobs
                    ? "The host accepted a job that never reached work()."
                    : "The host accepted a response that never reached work_response().";
            waiting.forEach(step -> report(cleanup.instance(), step.record(), message));
        }
    }

    private void report(int instance, long record, String message) {
        findings.report(new Finding(LOST, Blame.HOST, instance, "worker", record, message));
    }

    private static void remove(Iterator<Step> waiting, long job) {
        while (waiting.hasNext()) {
            if (waiting.next().job() == job) {
                waiting.remove();
                return;
            }
        }
    }
}
