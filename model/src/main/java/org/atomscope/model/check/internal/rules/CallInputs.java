package org.atomscope.model.check.internal.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.model.Text;
import org.atomscope.model.check.internal.PerPort;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.ProgramEntry;
import org.atomscope.model.summary.Summaries;

/** What each instance was last given in each kind of call: one message, or the buffers of one cycle. */
final class CallInputs {
    private static final int MAX_NAMED = 4;
    private static final int MAX_BUFFERS = 256;
    private static final Call[] RECEIVING = {
        Call.RUN, Call.WORK, Call.WORK_RESPONSE, Call.RESTORE, Call.UI_PORT_EVENT, Call.SELECT_PROGRAM
    };

    private record Input(Entry entry, long record) {}

    private final Catalog catalog;
    private final PerPort<List<Input>> inputs = new PerPort<>(ArrayList::new);
    /** The record at which each instance's latest call began, of those calls whose beginning is an entry. */
    private final Map<Integer, Input> beginnings = new HashMap<>();

    /** The latest changes to each instance's controls, without the values that it began with. */
    private final PerPort<Deque<Input>> controls = new PerPort<>(ArrayDeque::new);

    CallInputs(Catalog catalog) {
        this.catalog = catalog;
    }

    void watch(Watch watch) {
        watch.entries(
                BufferEntry.class,
                (buffer, record) -> add(buffer.direction() == Direction.IN, Call.RUN, buffer, record));
        watch.entries(WorkEntry.class, (work, record) -> {
            add(work.step() == WorkEntry.Step.BEGUN, Call.WORK, work, record);
            add(work.step() == WorkEntry.Step.DELIVERED, Call.WORK_RESPONSE, work, record);
        });
        watch.entries(StateEntry.class, (state, record) -> add(state.retrieved(), Call.RESTORE, state, record));
        watch.entries(
                UiEntry.class, (ui, record) -> add(ui.direction() == Direction.OUT, Call.UI_PORT_EVENT, ui, record));
        watch.entries(ControlEntry.class, (control, record) -> {
            Deque<Input> latest = controls.get(control.stamp().instance(), 0);
            if (control.stamp().cycle() > 0) {
                latest.removeIf(each -> ((ControlEntry) each.entry()).port() == control.port());
                latest.addLast(new Input(control, record));
            }
            if (latest.size() > MAX_NAMED) {
                latest.removeFirst();
            }
        });
        watch.entries(ProgramEntry.class, (program, record) -> add(true, Call.SELECT_PROGRAM, program, record));
        watch.entries(CallEntry.class, (call, record) -> {
            int instance = call.stamp().instance();
            if (!call.returned()) {
                beginnings.put(instance, new Input(call, record));
                of(instance, call.stamp().call()).clear();
            } else if (call.stamp().call() == Call.CLEANUP) {
                Stream.of(RECEIVING).forEach(each -> of(instance, each).clear());
            }
        });
    }

    /** The first record of a call that is in progress, or -1 if it has none. */
    long firstRecord(Stamp call) {
        Input beginning = beginnings.get(call.instance());
        if (beginning != null && beginning.entry().stamp().call() == call.call()) {
            return beginning.record();
        }
        return given(call).stream().mapToLong(Input::record).min().orElse(-1);
    }

    /** A sentence on the input of a call that is in progress, after a space; or nothing. */
    String describe(Stamp call) {
        List<Input> given = given(call);
        String events = given.isEmpty() ? "" : list(given, " Its input: ", " The last of its ");
        if (call.call() != Call.RUN) {
            return events;
        }
        return (events.isEmpty() ? " That cycle had no input events." : events) + changedControls(call.instance());
    }

    private String changedControls(int instance) {
        String changes = controls.get(instance, 0).stream()
                .map(each -> {
                    ControlEntry control = (ControlEntry) each.entry();
                    return catalog.instance(instance).portName(control.port()) + " = " + Text.number(control.value())
                            + " in cycle " + control.stamp().cycle();
                })
                .collect(Collectors.joining("; "));
        return changes.isEmpty() ? "" : " The last controls to change: " + changes + ".";
    }

    /** The same for the latest input of any instance in a process. */
    String describeLatest(int process) {
        return catalog.instances().stream()
                .filter(instance -> instance.definition().process() == process)
                .flatMap(instance -> Stream.of(RECEIVING).map(call -> of(instance.number(), call)))
                .filter(given -> !given.isEmpty())
                .max(Comparator.comparingLong(
                        given -> given.get(given.size() - 1).record()))
                .map(given -> {
                    Stamp stamp = given.get(0).entry().stamp();
                    return " The last traffic went to "
                            + catalog.instance(stamp.instance()).name() + " in cycle " + Math.max(0, stamp.cycle())
                            + "." + list(given, " It was: ", " The last of those ");
                })
                .orElse("");
    }

    private List<Input> of(int instance, Call call) {
        return inputs.get(instance, call.ordinal());
    }

    private List<Input> given(Stamp call) {
        List<Input> given = of(call.instance(), call.call());
        return call.call() == Call.RUN && !isOfCycle(given, call) ? List.of() : given;
    }

    private void add(boolean isInput, Call call, Entry entry, long record) {
        if (isInput && !entry.stamp().isQuiet()) {
            List<Input> latest = of(entry.stamp().instance(), call);
            if (call != Call.RUN || !isOfCycle(latest, entry.stamp()) || latest.size() == MAX_BUFFERS) {
                latest.clear();
            }
            latest.add(new Input(entry, record));
        }
    }

    private String list(List<Input> given, String few, String many) {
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
        return (count > MAX_NAMED ? many + count + " inputs: " : few) + named + ".";
    }

    private static boolean isOfCycle(List<Input> inputs, Stamp stamp) {
        return !inputs.isEmpty() && inputs.get(0).entry().stamp().cycle() == stamp.cycle();
    }
}
