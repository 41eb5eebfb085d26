package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.recorded.InstanceReader;
import org.atomscope.capture.recorded.RecordedCall;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Script;
import org.jspecify.annotations.Nullable;

/**
 * Replays the instances of a capture in the order of the host's calls. Idle cycles have no time in a capture; between
 * two calls that have one, the instances take turns.
 */
final class ReplayScript implements Script {
    /** The {@code run()} of one instance in one cycle. */
    record Moment(int instance, long cycle) {}

    /** What the user adds to a replay. */
    record Additions(
            @Nullable PresetSteps preset,
            @Nullable Audio audio,
            @Nullable Moment breakAt) {
        static final Additions NONE = new Additions(null, null, null);
    }

    /** One instance, and its next call. */
    private static final class Lane {
        private final ReplayedInstance instance;
        private final InstanceReader reader;
        private RecordedCall next;
        private boolean made;
        private boolean begun;
        private boolean ranInThisCycle;

        Lane(ReplayedInstance instance, InstanceReader reader) {
            this.instance = instance;
            this.reader = reader;
            long time = instance.recorded().instance().definition().stamp().time();
            this.next = new RecordedCall(List.of(), -1, -1, time, time);
        }
    }

    private final List<ReplayedInstance> instances;
    private final KeptParts selection;
    private final Additions additions;
    private final List<Lane> lanes = new ArrayList<>();
    private final Deque<HostStep> due = new ArrayDeque<>();
    private boolean cycleHasRun;

    /** @param opening steps that come before all others */
    ReplayScript(
            CaptureOutline outline,
            List<ReplayedInstance> all,
            KeptParts selection,
            Additions additions,
            List<HostStep> opening) {
        this.instances = all.stream()
                .filter(each -> selection.instances().test(each.number()))
                .toList();
        this.selection = additions.audio() == null ? selection : selection.withoutAudio();
        this.additions = additions;
        due.addAll(outline.files());
        due.addAll(opening);
        ReplayedInstance previous = null;
        for (ReplayedInstance instance : instances) {
            // A blob that is made anew has no destroy function and no pointers, so the live ones of a chain are better.
            int upstream = previous != null && instance.followed(previous) ? previous.number() : 0;
            InstanceReader reader = outline.reader(instance.recorded(), instance.number(), upstream);
            reader.startAt(instance.startCycle());
            reader.endAt(Math.min(instance.endCycle(), selection.endCycle()));
            lanes.add(new Lane(instance, reader));
            previous = instance;
        }
    }

    @Override
    public @Nullable HostStep next() throws IOException {
        while (due.isEmpty() && (!lanes.isEmpty() || cycleHasRun)) {
            Lane lane = pick();
            if (lane == null) {
                endCycle();
                continue;
            }
            take(lane);
            RecordedCall next = lane.reader.next();
            if (next == null) {
                lanes.remove(lane);
            } else {
                lane.next = next;
            }
        }
        return due.poll();
    }

    /** Null if those whose turn it is have run in this cycle already. */
    private @Nullable Lane pick() {
        long firstEnd = Long.MAX_VALUE;
        long firstRun = Long.MAX_VALUE;
        for (Lane lane : lanes) {
            firstEnd = Math.min(firstEnd, lane.next.latest());
            firstRun = lane.next.isRun() ? Math.min(firstRun, lane.next.earliest()) : firstRun;
        }
        Lane first = null;
        for (Lane lane : lanes) {
            RecordedCall call = lane.next;
            boolean mayGo = call.earliest() <= firstEnd && (call.isRun() || call.earliest() <= firstRun);
            // A call that follows a cycle is left for the next one, so that a pause comes before it.
            if (mayGo && !lane.ranInThisCycle && (first == null || (first.next.isRun() && !call.isRun()))) {
                first = lane;
            }
        }
        return first;
    }

    private void endCycle() {
        if (cycleHasRun) {
            due.add(new HostStep.EndCycle());
        }
        cycleHasRun = false;
        lanes.forEach(lane -> lane.ranInThisCycle = false);
    }

    private void take(Lane lane) {
        ReplayedInstance instance = lane.instance;
        RecordedCall call = lane.next;
        if (!lane.made) {
            lane.made = true;
            due.addAll(instance.opening());
            if (additions.audio() != null) {
                due.add(new HostStep.Signal(instance.number(), additions.audio()));
            }
        }
        boolean runs = call.isRun() && selection.cycles().test(call.cycle());
        for (RecordedCall.Input input : call.inputs()) {
            if (instance.fits(input.step())) {
                selection.apply(input, runs, due);
            }
        }
        lane.ranInThisCycle = call.isRun();
        if (runs) {
            beforeRun(lane);
            due.add(new HostStep.Run(instance.number(), call.frames()));
            cycleHasRun = true;
        }
    }

    private void beforeRun(Lane lane) {
        PresetSteps preset = additions.preset();
        if (!lane.begun && preset != null) {
            due.addAll(preset.steps(lane.instance, instances));
        }
        lane.begun = true;
        if (new Moment(lane.instance.number(), lane.next.cycle()).equals(additions.breakAt())) {
            due.add(new HostStep.Break("stopped before the run() of cycle " + lane.next.cycle()
                    + "; with --wrap 'gdb --args' it stops there in the debugger"));
        }
    }

    @Override
    public boolean goesOnWithoutInstance() {
        return instances.size() > 1;
    }

    @Override
    public boolean onBacklog(int instance) {
        return false;
    }

    @Override
    public boolean hasSamples() {
        return selection.audio()
                && instances.stream().anyMatch(each -> each.recorded().hasSamples());
    }

    @Override
    public long cycles() {
        return instances.stream()
                .mapToLong(each -> Math.min(each.endCycle(), selection.endCycle()) - each.startCycle())
                .max()
                .orElse(0);
    }
}
