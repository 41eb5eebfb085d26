package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.recorded.InstanceReader;
import org.atomscope.capture.recorded.RecordedCall;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.script.HostStep;

/** Drops from a replay what a finding does not need: its end, instances, audio, inputs, and then idle cycles. */
final class ShrinkSearch {
    /** How many idle cycles a worker usually needs. */
    private static final int SHORT_REST = 3;

    /** So many replays may go into finding the shortest rests. */
    private static final int REST_BUDGET = 100;

    private final CaptureOutline outline;
    private final List<ReplayedInstance> instances;
    private final Trials trials;
    private final Consumer<Minimizer.Progress> listener;
    private int left;
    private int total;

    ShrinkSearch(
            CaptureOutline outline,
            List<ReplayedInstance> instances,
            Trials trials,
            Consumer<Minimizer.Progress> listener) {
        this.outline = outline;
        this.instances = instances;
        this.trials = trials;
        this.listener = listener;
    }

    /**
     * False if not even a replay of everything raises the finding.
     *
     * @param suspect the instance that raised it in the capture, or 0
     */
    boolean run(int suspect) throws IOException {
        total = inputs(KeptParts.ALL).size();
        left = total;
        boolean alone = instances.size() > 1
                && instances.stream().anyMatch(each -> each.number() == suspect)
                && holds(KeptParts.ALL.withInstances(number -> number == suspect));
        if (!alone && !holds(KeptParts.ALL)) {
            return false;
        }
        // Every replay is quicker without what comes long after the finding.
        long cut =
                instances.stream().mapToLong(ReplayedInstance::startCycle).max().orElse(0)
                        + trials.foundInCycle()
                        + Run.TAIL_CYCLES;
        if (cut < endCycle()) {
            holds(trials.kept().endingAt(cut));
        }
        if (!alone && instances.size() > 1) {
            Reduction.reduce(
                    instances.stream().mapToLong(ReplayedInstance::number).toArray(),
                    kept -> kept.length > 0 && holds(trials.kept().withInstances(number -> contains(kept, number))));
        }
        if (instances.stream().anyMatch(each -> each.recorded().hasAudio())) {
            holds(trials.kept().withoutAudio());
        }
        dropIdleCycles(dropInputs());
        return true;
    }

    /** Returns the cycles of those that are left. */
    private long[] dropInputs() throws IOException {
        Droppable inputs = inputs(trials.kept());
        left = inputs.size();
        long[] needed = Reduction.reduce(inputs.records(), records -> {
            boolean holds =
                    trials.holds(trials.kept().withRecords(record -> contains(records, record) || !inputs.has(record)));
            left = holds ? (int) Arrays.stream(records).filter(inputs::counts).count() : left;
            listener.accept(progress(List.of()));
            return holds;
        });
        return Arrays.stream(needed)
                .map(inputs::cycleOf)
                .filter(cycle -> cycle >= 0)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Each rest between two cycles with input is cut from both ends. */
    private void dropIdleCycles(long[] busy) throws IOException {
        Rests rests = Rests.between(
                busy,
                instances.stream().mapToLong(ReplayedInstance::startCycle).min().orElse(0),
                endCycle());
        if (holdsWith(rests.atMost(0))) {
            return;
        }
        rests = holdsWith(rests.atMost(SHORT_REST)) ? rests.atMost(SHORT_REST) : rests;
        int lastTrial = trials.count() + REST_BUDGET;
        for (int rest = rests.count() - 1; rest >= 0 && trials.count() < lastTrial; rest--) {
            rests = shorten(shorten(rests, rest, false), rest, true);
        }
    }

    private Rests shorten(Rests rests, int rest, boolean fromStart) throws IOException {
        long possible = 0;
        long impossible = rests.length(rest) + 1;
        // Most often all of it can go, or none.
        for (long cut = rests.length(rest); impossible - possible > 1 && !trials.isCancelled(); ) {
            if (holdsWith(rests.cut(rest, cut, fromStart))) {
                possible = cut;
            } else {
                impossible = cut;
            }
            cut = possible == 0 && fromStart ? 1 : (possible + impossible) / 2;
        }
        return rests.cut(rest, possible, fromStart);
    }

    private boolean holdsWith(Rests rests) throws IOException {
        return holds(trials.kept().withCycles(rests::runs));
    }

    private long endCycle() {
        return Math.min(
                trials.kept().endCycle(),
                instances.stream().mapToLong(ReplayedInstance::endCycle).max().orElse(0));
    }

    private boolean holds(KeptParts selection) throws IOException {
        boolean holds = trials.holds(selection);
        listener.accept(progress(List.of()));
        return holds;
    }

    private static boolean contains(long[] sorted, long item) {
        return Arrays.binarySearch(sorted, item) >= 0;
    }

    Minimizer.Progress progress(List<String> notes) {
        return new Minimizer.Progress(trials.count(), left, total, notes);
    }

    private Droppable inputs(KeptParts selection) throws IOException {
        Droppable inputs = new Droppable();
        for (ReplayedInstance instance : instances) {
            if (selection.instances().test(instance.number())) {
                InstanceReader reader = outline.reader(instance.recorded(), instance.number(), 0);
                reader.startAt(instance.startCycle());
                reader.endAt(Math.min(instance.endCycle(), selection.endCycle()));
                for (RecordedCall call = reader.next(); call != null; call = reader.next()) {
                    inputs.add(call);
                }
            }
        }
        return inputs;
    }

    /** The records that can be dropped. Those of a {@code run()} are what the user knows as inputs. */
    private static final class Droppable {
        private final NavigableMap<Long, Long> cycles = new TreeMap<>();

        void add(RecordedCall call) {
            for (RecordedCall.Input input : call.inputs()) {
                HostStep step = input.step();
                int more = step instanceof HostStep.SendBuffer whole
                        ? whole.events().size()
                        : 0;
                // Without the default state a plugin may be at a fault that is not its own.
                boolean firstState =
                        call.cycle() < 0 && (step instanceof HostStep.Restore || step instanceof HostStep.MapPath);
                for (long record = input.record() - more;
                        record >= 0 && record <= input.record() && !firstState;
                        record++) {
                    cycles.merge(record, call.isRun() ? call.cycle() : -1, Math::max);
                }
            }
        }

        long[] records() {
            return cycles.keySet().stream().mapToLong(Long::longValue).toArray();
        }

        boolean has(long record) {
            return cycles.containsKey(record);
        }

        long cycleOf(long record) {
            return cycles.getOrDefault(record, -1L);
        }

        boolean counts(long record) {
            return cycleOf(record) >= 0;
        }

        int size() {
            return (int) cycles.keySet().stream().filter(this::counts).count();
        }
    }
}
