package org.atomscope.model.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.summary.Signals;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The rules for a call that never returns. The finding names the call, and what the plugin was given for it. */
final class FaultCheck implements CaptureListener {
    static final Rule CRASHED = new Rule(
            "plugin-crashed",
            Severity.ERROR,
            "The process died inside a call into the plugin or its UI.",
            "Shrink the capture with `atomscope minimize`, then replay it with --wrap 'gdb --args'.");
    static final Rule HUNG = new Rule(
            "plugin-hung",
            Severity.ERROR,
            "A call into the plugin or its UI did not return in time.",
            "Replay with --wrap 'gdb --args' and interrupt it. Look for a lock, or a loop over events that does not advance.");
    static final List<Rule> RULES = List.of(CRASHED, HUNG);

    private static final int MAX_NAMED = 4;

    /** The latest things that an instance was given in one kind of call. */
    private static final class Inputs {
        private final Deque<CaptureRecord> latest = new ArrayDeque<>();
        private long cycle = -2;
        private int count;

        void add(CaptureRecord record) {
            if (record.stamp().cycle() != cycle || record.event() == null) {
                latest.clear();
                cycle = record.stamp().cycle();
                count = 0;
            }
            if (latest.size() == MAX_NAMED) {
                latest.removeFirst();
            }
            latest.addLast(record);
            count++;
        }
    }

    private record Key(int instance, Call call) {}

    private final Findings findings;
    private final Map<Key, Inputs> inputs = new HashMap<>();
    private @Nullable Inputs current;

    FaultCheck(Findings findings) {
        this.findings = findings;
    }

    @Override
    public void entry(Entry entry, long record) {
        int instance = entry.stamp().instance();
        Call call = receivingCall(entry);
        current = call == null ? null : inputs.computeIfAbsent(new Key(instance, call), unused -> new Inputs());
        if (entry instanceof CallEntry end && end.returned() && entry.stamp().call() == Call.CLEANUP) {
            inputs.keySet().removeIf(key -> key.instance() == instance);
        }
    }

    @Override
    public void record(CaptureRecord record) {
        if (current != null) {
            current.add(record);
        } else if (record.entry() instanceof FaultEntry fault && fault.stamp().call() != Call.NONE) {
            Stamp stamp = fault.stamp();
            Call call = stamp.call();
            String what = fault.hung()
                    ? "hung in "
                    : (fault.signal() == 0 ? "ended the process" : "crashed with " + Signals.name(fault.signal()))
                            + " in ";
            String message = "The " + (call.isUi() ? "UI " : "plugin ") + what + call.words()
                    + (call.isAudio() ? " of cycle " + stamp.cycle() : "") + "." + given(stamp);
            findings.report(new Finding(
                            fault.hung() ? HUNG : CRASHED,
                            call.isUi() ? Blame.UI : Blame.PLUGIN,
                            stamp.instance(),
                            call.words(),
                            record.number(),
                            message)
                    .withStack(fault.stack()));
        }
    }

    private String given(Stamp fault) {
        Inputs given = inputs.get(new Key(fault.instance(), fault.call()));
        if (given == null || (fault.call() == Call.RUN && given.cycle != fault.cycle())) {
            return fault.call() == Call.RUN ? " That cycle had no input events." : "";
        }
        String named = given.latest.stream()
                .map(record -> Summaries.of(record) + " (record " + record.number() + ")")
                .collect(Collectors.joining("; "));
        return (given.count > MAX_NAMED ? " The last of its " + given.count + " inputs: " : " Its input: ") + named
                + ".";
    }

    private static @Nullable Call receivingCall(Entry entry) {
        if (entry instanceof BufferEntry buffer) {
            return buffer.direction() == Direction.IN ? Call.RUN : null;
        } else if (entry instanceof WorkEntry work) {
            return work.step() == WorkEntry.Step.BEGUN
                    ? Call.WORK
                    : work.step() == WorkEntry.Step.DELIVERED ? Call.WORK_RESPONSE : null;
        } else if (entry instanceof StateEntry state) {
            return state.retrieved() ? Call.RESTORE : null;
        }
        return entry instanceof UiEntry ui && ui.direction() == Direction.OUT ? Call.UI_PORT_EVENT : null;
    }
}
