package org.atomscope.model.check.internal.rules;

import java.util.ArrayDeque;
import java.util.Deque;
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
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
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
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.PathEntry;
import org.atomscope.model.record.internal.ProgramEntry;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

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

    private record Save(long record, Map<Slot, StateValue> values, Map<Integer, Float> controls) {
        StateValue stored(String key) {
            return values.getOrDefault(new Slot(key, true), StateValue.NONE);
        }
    }

    /** What the instances of one plugin have shown. */
    private static final class History {
        private final Deque<Save> saves = new ArrayDeque<>();

        /** The keys whose values change with no input, as a time or a counter does. */
        private final Set<String> changing = new HashSet<>();

        private final Map<String, StateValue> defaultProperties = new HashMap<>();
        private @Nullable Save defaults;
    }

    /**
     * A restore whose outcome is being watched.
     *
     * @param read the values that it asked for
     * @param before what the instance held until then
     */
    private record Restore(
            long record,
            long cycle,
            Map<String, StateValue> read,
            @Nullable Save source,
            Map<String, List<StateValue>> before,
            Set<String> blamed) {
        boolean isEmpty() {
            return !read.isEmpty() && read.values().stream().allMatch(StateValue.NONE::equals);
        }
    }

    private final Catalog catalog;
    private final Findings findings;
    private final Map<Integer, Optional<InstanceState>> instances = new HashMap<>();
    private final Map<Integer, Restore> restores = new TreeMap<>();
    private final Map<String, History> plugins = new HashMap<>();

    /** For each path that the host has mapped, the path from which it first came. */
    private final Map<String, String> origins = new HashMap<>();

    private boolean afterGap;

    RoundTripCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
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
        if (restore != null && call.stamp().cycle() > restore.cycle) {
            Set<String> keys = new LinkedHashSet<>(stored.keySet());
            keys.addAll(restore.read.keySet());
            if (restore.source != null) {
                restore.source.values.keySet().stream().filter(Slot::saved).forEach(slot -> keys.add(slot.uri()));
            }
            keys.forEach(key -> judge(state, restore, new Slot(key, true), save.stored(key), call.record()));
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
        ProcessEntry process = catalog.process(state.instance.definition().process());
        Save source = call.failed() && (process == null || !process.has(ProcessEntry.RUNNER))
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
                .forEach((key, shown) -> judge(state, restore, new Slot(key, false), shown.value(), shown.record()));
        if (restore.source != null && state.askedForAll && !state.reported.isEmpty()) {
            // Many plugins say nothing of a file when they have none.
            restore.source.values.forEach((slot, value) -> {
                if (!slot.saved() && value.type() == AtomType.PATH && !state.reported.containsKey(slot.uri())) {
                    judge(state, restore, slot, StateValue.NONE, restore.record);
                }
            });
        }
    }

    private void judge(InstanceState state, Restore restore, Slot slot, StateValue now, long record) {
        String key = slot.uri();
        History history = history(state);
        if (history.changing.contains(key) || state.drifts(key) || restore.blamed.contains(key)) {
            return;
        }
        Save source = restore.source;
        StateValue then = source == null ? null : slot.saved() ? source.stored(key) : source.values.get(slot);
        if (then != null && same(then, now)) {
            return;
        }
        Parameter parameter = state.instance.description().parameter(key);
        boolean writable = parameter != null && parameter.has(Parameter.WRITABLE);
        StateValue usual = defaultOf(history, slot);
        boolean kept = usual != null
                && !same(usual, now)
                && !now.equals(StateValue.NONE)
                && restore.before.getOrDefault(key, List.of()).stream().anyMatch(before -> same(before, now));
        String name = Prefixes.abbreviate(key);
        if (kept && (restore.isEmpty() || (source != null && StateValue.NONE.equals(restore.read.get(key))))) {
            if (writable
                    || (history.defaults != null
                            && history.defaults.controls.equals(state.controls)
                            && restore.read.containsKey(key))) {
                blame(
                        state,
                        restore,
                        key,
                        record,
                        Severity.WARNING,
                        name + " is still " + now.words() + " after restoring "
                                + (restore.isEmpty() ? "an empty state" : "a state without it") + " (record "
                                + restore.record
                                + "), where it should fall back to its default.");
            }
        } else if (source != null && then != null && (writable || isLost(state, restore, source, key, now, usual))) {
            String cause = !source.values.containsKey(new Slot(key, true))
                    ? " save() stores nothing under that key."
                    : restore.read.containsKey(key) ? "" : " restore() never asks for that key.";
            blame(
                    state,
                    restore,
                    key,
                    record,
                    // That nothing was saved is the case of an empty state.
                    then.equals(StateValue.NONE) ? Severity.WARNING : Severity.ERROR,
                    name + " was " + then.words() + " when the state was saved (record " + source.record + "), but is "
                            + now.words() + " after it was restored (record " + restore.record + ")." + cause);
        }
    }

    /** A value that is no property may be a time or follow a control, so it counts only if it fell back to its default, or is a text whose words have changed. */
    private boolean isLost(
            InstanceState state, Restore restore, Save source, String key, StateValue now, @Nullable StateValue usual) {
        boolean mayBeCount = !restore.read.containsKey(key)
                && source.stored(key).type() != AtomType.PATH
                && source.stored(key).type().fixedSize() > 0;
        return !mayBeCount
                && source.controls.equals(state.controls)
                && (same(now, Objects.requireNonNullElse(usual, StateValue.NONE))
                        || (restore.read.containsKey(key)
                                && now.wording() != source.stored(key).wording()));
    }

    /** Null if no instance has shown its default. */
    private static @Nullable StateValue defaultOf(History history, Slot slot) {
        StateValue reported = slot.saved() ? null : history.defaultProperties.get(slot.uri());
        return reported != null || history.defaults == null
                ? history.defaultProperties.get(slot.uri())
                : history.defaults.stored(slot.uri());
    }

    private void blame(
            InstanceState state, Restore restore, String key, long record, Severity severity, String message) {
        restore.blamed.add(key);
        findings.report(new Finding(
                        ROUND_TRIP,
                        Blame.PLUGIN,
                        state.instance.number(),
                        Prefixes.abbreviate(key),
                        record,
                        "The value of " + message)
                .withSeverity(severity));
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
