package org.atomscope.model.check.internal.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.SanitizerEntry;
import org.atomscope.model.record.internal.StrayAccessEntry;
import org.atomscope.model.summary.Signals;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The rules for a call that never returns. The finding names the call, and what the plugin was given for it. */
final class FaultCheck implements Check {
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

    private static final int MAX_NAMED = 4;

    private static final int MAX_BUFFERS = 256;

    private record Input(Entry entry, long record) {}

    private record Key(int instance, Call call) {}

    private final Catalog catalog;
    private final Findings findings;

    /** What an instance was last given in each kind of call: one message, or the buffers of one cycle. */
    private final Map<Key, List<Input>> inputs = new HashMap<>();

    /** Where a guard or a sanitizer stopped a thread. Another rule reports that, so its crash is no second finding. */
    private @Nullable Stamp stoppedByGuard;

    FaultCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(CRASHED, HUNG);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(BufferEntry.class, this::entry);
        watch.entries(WorkEntry.class, this::entry);
        watch.entries(StateEntry.class, this::entry);
        watch.entries(UiEntry.class, this::entry);
        watch.entries(CallEntry.class, this::entry);
        watch.entries(
                StrayAccessEntry.class,
                (access, record) -> stoppedByGuard = access.stopsThread() ? access.stamp() : stoppedByGuard);
        watch.entries(
                SanitizerEntry.class,
                (report, record) -> stoppedByGuard = report.stopsThread() ? report.stamp() : stoppedByGuard);
        watch.entries(FaultEntry.class, this::fault);
    }

    private void entry(Entry entry, long record) {
        int instance = entry.stamp().instance();
        Call call = receivingCall(entry);
        if (call != null && !entry.stamp().isQuiet()) {
            List<Input> latest = inputs.computeIfAbsent(new Key(instance, call), unused -> new ArrayList<>());
            if (call != Call.RUN || !isOfCycle(latest, entry.stamp()) || latest.size() == MAX_BUFFERS) {
                latest.clear();
            }
            latest.add(new Input(entry, record));
        }
        if (entry instanceof CallEntry end && end.returned() && entry.stamp().call() == Call.CLEANUP) {
            inputs.keySet().removeIf(key -> key.instance() == instance);
        }
    }

    private void fault(FaultEntry fault, long record) {
        boolean explained = stoppedByGuard != null
                && stoppedByGuard.thread() == fault.stamp().thread();
        if (fault.stamp().call() != Call.NONE && !explained) {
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
                            record,
                            message)
                    .withStack(fault.stack()));
        }
    }

    /** A sentence that names what the call was given, after a space; or nothing. */
    String given(Stamp fault) {
        List<Input> given = inputs.getOrDefault(new Key(fault.instance(), fault.call()), List.of());
        if (given.isEmpty() || (fault.call() == Call.RUN && !isOfCycle(given, fault))) {
            return fault.call() == Call.RUN ? " That cycle had no input events." : "";
        }
        Deque<CaptureRecord> last = new ArrayDeque<>();
        long count = 0;
        for (Input input : given) {
            count += Entries.expand(input.entry(), input.record(), catalog, record -> {
                if (last.size() == MAX_NAMED) {
                    last.removeFirst();
                }
                last.addLast(record);
            });
        }
        String named = last.stream()
                .map(record -> Summaries.of(record) + " (record " + record.number() + ")")
                .collect(Collectors.joining("; "));
        return (count > MAX_NAMED ? " The last of its " + count + " inputs: " : " Its input: ") + named + ".";
    }

    private static boolean isOfCycle(List<Input> inputs, Stamp stamp) {
        return !inputs.isEmpty() && inputs.get(0).entry().stamp().cycle() == stamp.cycle();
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
