package org.atomscope.model.check.internal.rules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Topic;
import org.atomscope.model.check.internal.Topics;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.check.internal.rules.InstanceState.Slot;
import org.atomscope.model.check.internal.rules.RoundTripJudge.History;
import org.atomscope.model.check.internal.rules.RoundTripJudge.Restore;
import org.atomscope.model.check.internal.rules.RoundTripJudge.Save;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.PathEntry;
import org.atomscope.model.record.internal.ProgramEntry;
import org.atomscope.model.uri.Lv2;

/**
 * The rule for state that does not come back. A restore is paired with the latest save that holds the values it read.
 * What the instance saves and reports from then until its next change is compared with what was there at that save.
 */
final class RoundTripCheck implements Check {
    static final Rule ROUND_TRIP = new Rule(
            "state-round-trip",
            Severity.ERROR,
            "A writable property or a saved value differs after save and restore. It is a warning if a state without the value does not reset it, or if restore() never asks for a key of the default state.",
            "Store every writable property in save(). In restore(), read each one with the same key and type, and fall back to its default when it is missing.");

    private static final int MAX_SAVES = 8;
    private static final int MAX_PATHS = 4096;

    private final Catalog catalog;
    private final RoundTripJudge judge;
    private final Map<Integer, Optional<InstanceState>> instances = new HashMap<>();
    private final Map<Integer, Restore> restores = new TreeMap<>();
    private final Map<String, History> plugins = new HashMap<>();

    /** For each path that the host has mapped, the path from which it first came. */
    private final Map<String, String> origins = new HashMap<>();

    private boolean afterGap;

    RoundTripCheck(Context context) {
        catalog = context.catalog();
        judge = new RoundTripJudge(context.findings(), this::same);
    }

    @Override
    public List<Rule> rules() {
        return List.of(ROUND_TRIP);
    }

    @Override
    public void watch(Watch watch) {
        watch.topics(events -> with(events.buffer(), state -> follow(state, events)));
        watch.entries(
                ControlEntry.class,
                (control, record) -> with(control, state -> state.controls.put(control.port(), control.value())));
        watch.entries(WorkEntry.class, (work, record) -> with(work, state -> follow(state, work)));
        watch.entries(ProgramEntry.class, (program, record) -> with(program, state -> change(state, program.stamp())));
        watch.entries(PathEntry.class, (path, record) -> {
            if (origins.size() == MAX_PATHS) {
                origins.clear();
            }
            origins.put(path.result(), origins.getOrDefault(path.given(), path.given()));
        });
        watch.entries(CallEntry.class, (call, record) -> with(call, state -> follow(state, call)));
        StateCall.watch(
                watch,
                catalog,
                call -> state(call.instance().number()).ifPresent(state -> {
                    if (call.isSave()) {
                        save(state, call);
                    } else {
                        restore(state, call);
                    }
                }));
        watch.entries(GapEntry.class, (gap, record) -> {
            afterGap = true;
            instances.clear();
            restores.clear();
            plugins.clear();
        });
        watch.end(complete ->
                List.copyOf(restores.keySet()).forEach(number -> state(number).ifPresent(this::conclude)));
    }

    private void with(Entry entry, Consumer<InstanceState> action) {
        state(entry.stamp().instance()).ifPresent(action);
    }

    /** Empty for a plugin that has no state. */
    private Optional<InstanceState> state(int number) {
        Optional<InstanceState> state = instances.get(number);
        if (state == null) {
            Instance instance = catalog.instance(number);
            state = Optional.of(new InstanceState(instance))
                    .filter(unused -> instance.description().has(PluginDescription.STATE));
            state.ifPresent(made -> made.fresh &= !afterGap);
            instances.put(number, state);
        }
        return state;
    }

    private History history(InstanceState state) {
        return plugins.computeIfAbsent(state.instance.uri(), unused -> new History());
    }

    private void follow(InstanceState state, Topics events) {
        Stamp stamp = events.buffer().stamp();
        boolean input = events.buffer().direction() == Direction.IN;
        for (int i = 0; i < events.count(); i++) {
            Topic topic = events.topic(i);
            Parameter parameter = topic.parameter();
            if (topic.kind() == Topic.Kind.SET && parameter != null && topic.forPlugin() && topic.valueOffset() > 0) {
                if (input) {
                    conclude(state);
                    state.set(parameter.uri(), events.value(i), stamp.cycle());
                } else {
                    report(state, parameter, events.value(i), stamp, events.record(i));
                }
            } else if (!input) {
                if (topic.kind() == Topic.Kind.PATCH && topic.forPlugin()) {
                    reportAll(state, events.message(i), stamp, events.record(i));
                }
            } else if (topic.kind() == Topic.Kind.GET) {
                state.askedForAll |= parameter == null && topic.forPlugin();
            } else if (topic.kind() != Topic.Kind.PLAYING && topic.kind() != Topic.Kind.POSITION) {
                change(state, stamp);
            }
        }
    }

    private void follow(InstanceState state, WorkEntry work) {
        state.jobsUnderWay +=
                work.step() == WorkEntry.Step.SCHEDULED || work.step() == WorkEntry.Step.RESPONDED ? 1 : -1;
        if (work.step() == WorkEntry.Step.DELIVERED) {
            state.forget();
        }
    }

    private void follow(InstanceState state, CallEntry call) {
        Call which = call.stamp().call();
        if (!call.returned() && (which == Call.RESTORE || which == Call.CLEANUP)) {
            conclude(state);
        } else if (which == Call.UI_INSTANTIATE) {
            // A UI can change the plugin with no message.
            change(state, call.stamp());
        } else if (which == Call.CLEANUP) {
            instances.remove(state.instance.number());
        }
    }

    private void change(InstanceState state, Stamp stamp) {
        conclude(state);
        state.change(stamp.cycle());
    }

    /** Takes a Put or a Patch. */
    private void reportAll(InstanceState state, Bytes message, Stamp stamp, long record) {
        if (state.instance.space().decoder(Dialect.CURRENT).decode(message) instanceof ObjectAtom object
                && object.get(Lv2.PATCH_PUT.equals(object.otype()) ? Lv2.PATCH_BODY : Lv2.PATCH_ADD)
                        instanceof ObjectAtom body) {
            for (Property property : body.properties()) {
                Parameter parameter = state.instance.description().parameter(property.key());
                if (parameter != null) {
                    report(state, parameter, property.value().bytes(), stamp, record);
                }
            }
        }
    }

    private void report(InstanceState state, Parameter parameter, Bytes value, Stamp stamp, long record) {
        if (parameter.has(Parameter.WRITABLE)) {
            state.report(parameter.uri(), value, stamp.cycle(), record);
            InstanceState.Shown shown = state.fresh ? state.reported.get(parameter.uri()) : null;
            if (shown != null) {
                history(state).defaultProperties.put(parameter.uri(), shown.value());
            }
        }
    }

    private void save(InstanceState state, StateCall call) {
        if (call.failed() || state.jobsUnderWay > 0) {
            return;
        }
        History history = history(state);
        Map<String, StateValue> stored = values(call);
        Map<String, StateValue> earlier = Objects.requireNonNullElse(state.saved, Map.of());
        earlier.forEach((key, value) -> {
            if (!same(value, stored.getOrDefault(key, value))) {
                history.changing.add(key);
            }
        });
        state.saved = stored;

        Map<Slot, StateValue> values = new LinkedHashMap<>();
        stored.forEach((key, value) -> values.put(new Slot(key, true), value));
        state.reported.forEach((key, shown) -> values.put(new Slot(key, false), shown.value()));
        Save save = new Save(call.record(), values, Map.copyOf(state.controls));
        Restore restore = restores.get(state.instance.number());
        if (restore != null && call.stamp().cycle() > restore.cycle()) {
            Set<String> keys = new LinkedHashSet<>(stored.keySet());
            keys.addAll(restore.read().keySet());
            if (restore.source() != null) {
                restore.source().values().keySet().stream().filter(Slot::saved).forEach(slot -> keys.add(slot.uri()));
            }
            keys.forEach(key ->
                    judge.judge(state, history(state), restore, new Slot(key, true), save.stored(key), call.record()));
        }
        history.defaults = state.fresh ? save : history.defaults;
        history.saves.addFirst(save);
        if (history.saves.size() > MAX_SAVES) {
            history.saves.removeLast();
        }
    }

    private void restore(InstanceState state, StateCall call) {
        Map<String, StateValue> read = values(call);
        // A restore may fail because the user's files have gone. The runner sees to it that they have not.
        Save source = call.failed() && !Context.inRunner(catalog, state.instance)
                ? null
                : history(state).saves.stream()
                        .filter(save -> read.entrySet().stream()
                                .allMatch(value -> same(value.getValue(), save.stored(value.getKey()))))
                        .findFirst()
                        .orElse(null);
        restores.put(
                state.instance.number(),
                new Restore(call.record(), call.stamp().cycle(), read, source, state.held(), new HashSet<>()));
        state.forget();
        state.fresh &= state.restores++ == 0 && call.stamp().cycle() < 0 && state.loadsDefaultState();
    }

    /** Judges the properties that were reported since a restore, and stops watching it. */
    private void conclude(InstanceState state) {
        Restore restore = restores.isEmpty() ? null : restores.remove(state.instance.number());
        if (restore == null || state.jobsUnderWay > 0) {
            return;
        }
        new TreeMap<>(state.reported)
                .forEach((key, shown) -> judge.judge(
                        state, history(state), restore, new Slot(key, false), shown.value(), shown.record()));
        if (restore.source() != null && state.askedForAll && !state.reported.isEmpty()) {
            // Many plugins say nothing of a file when they have none.
            restore.source().values().forEach((slot, value) -> {
                if (!slot.saved() && value.type() == AtomType.PATH && !state.reported.containsKey(slot.uri())) {
                    judge.judge(state, history(state), restore, slot, StateValue.NONE, restore.record());
                }
            });
        }
    }

    private boolean same(StateValue one, StateValue other) {
        return one.isSameAs(other, origins);
    }

    /** A key that the host did not have, or refused, has no value. */
    private static Map<String, StateValue> values(StateCall call) {
        Map<String, StateValue> values = new LinkedHashMap<>();
        for (StateCall.Value value : call.values()) {
            if (value.succeeded() || !values.containsKey(value.key())) {
                values.put(value.key(), StateValue.of(value.succeeded() ? value.atom() : null));
            }
        }
        return values;
    }
}
