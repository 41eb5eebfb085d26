package org.atomscope.model.state;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.state.LiveValue.Group;
import org.atomscope.model.state.LiveValue.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The state of each plugin after the records told so far: the latest value of every property, the transport, and the
 * notes that are down. Not safe across threads: hand out a {@link #copy()}.
 */
public final class LiveObjects implements CaptureListener {
    private final Map<Integer, LiveInstance> instances = new TreeMap<>();
    private final Catalog catalog;

    public LiveObjects(Catalog catalog) {
        this.catalog = catalog;
    }

    /** A copy that goes its own way. It shares what neither has changed since, so checkpoints are cheap. */
    public LiveObjects copy() {
        LiveObjects copy = new LiveObjects(catalog);
        instances.forEach((number, instance) -> copy.instances.put(number, instance.copy()));
        return copy;
    }

    /** The numbers of the instances that have any state. */
    public List<Integer> instances() {
        return List.copyOf(instances.keySet());
    }

    /** In the order in which they were first set. */
    public List<LiveValue> values(int instance, Group group) {
        LiveInstance state = instances.get(instance);
        return state == null ? List.of() : state.values(group);
    }

    /** Null if nothing has set it. */
    public @Nullable LiveValue value(int instance, Group group, String key) {
        LiveInstance state = instances.get(instance);
        return state == null ? null : state.value(group, key);
    }

    /** Whether its {@code cleanup()} has returned. Its values stay as they last were. */
    public boolean isCleanedUp(int instance) {
        LiveInstance state = instances.get(instance);
        return state != null && state.isCleanedUp();
    }

    /** By port, channel and note. */
    public List<HeldNote> notes(int instance) {
        LiveInstance state = instances.get(instance);
        return state == null ? List.of() : state.notes();
    }

    /** A control's first value gives no record, so it is taken from its entry. */
    @Override
    public void entry(Entry entry, long record) {
        if (entry instanceof ControlEntry control) {
            of(entry)
                    .control(
                            catalog.instance(entry.stamp().instance()).portName(control.port()),
                            control.value(),
                            record);
        } else if (entry instanceof CallEntry call
                && call.returned()
                && call.stamp().call() == Call.CLEANUP) {
            of(entry).cleanUp();
        }
    }

    @Override
    public void record(CaptureRecord record) {
        Entry entry = record.entry();
        Atom atom = record.atom();
        if (atom == null || (entry instanceof StateEntry && atom.type() == AtomType.NULL)) {
            return;
        }
        if (record.event() != null) {
            Origin sender = record.stamp().isOurs() ? Origin.ATOMSCOPE : Origin.HOST;
            of(entry).message(record, atom, record.direction() == Direction.OUT ? Origin.PLUGIN : sender);
        } else if (entry instanceof UiEntry ui && ui.direction() == Direction.IN) {
            of(entry).message(record, atom, Origin.UI);
        } else if (entry instanceof StateEntry state) {
            of(entry)
                    .set(
                            Group.PROPERTY,
                            record.space().uri(state.key()),
                            atom,
                            record.number(),
                            state.retrieved() ? Origin.STATE : Origin.PLUGIN);
        } else if (entry instanceof OptionEntry option) {
            of(entry).set(Group.OPTION, record.space().uri(option.key()), atom, record.number(), Origin.HOST);
        }
    }

    private LiveInstance of(Entry entry) {
        return instances.computeIfAbsent(entry.stamp().instance(), unused -> new LiveInstance());
    }
}
