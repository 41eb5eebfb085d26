package org.atomscope.model.check.internal.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.check.internal.rules.InstanceState.Slot;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** Decides whether a value has come back from a restore. {@link RoundTripCheck} gathers what it compares. */
final class RoundTripJudge {
    record Save(long record, Map<Slot, StateValue> values, Map<Integer, Float> controls) {
        StateValue stored(String key) {
            return values.getOrDefault(new Slot(key, true), StateValue.NONE);
        }
    }

    /** What the instances of one plugin have shown. */
    static final class History {
        final Deque<Save> saves = new ArrayDeque<>();

        /** The keys whose values change with no input, as a time or a counter does. */
        final Set<String> changing = new HashSet<>();

        final Map<String, StateValue> defaultProperties = new HashMap<>();

        @Nullable
        Save defaults;
    }

    /**
     * A restore whose outcome is being watched.
     *
     * @param read the values that it asked for
     * @param before what the instance held until then
     */
    record Restore(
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

    private final Findings findings;
    private final BiPredicate<StateValue, StateValue> same;

    RoundTripJudge(Findings findings, BiPredicate<StateValue, StateValue> same) {
        this.findings = findings;
        this.same = same;
    }

    /** Takes a value that an instance has shown since a restore, and what its plugin has shown before. */
    void judge(InstanceState state, History history, Restore restore, Slot slot, StateValue now, long record) {
        String key = slot.uri();
        if (history.changing.contains(key) || state.drifts(key) || restore.blamed.contains(key)) {
            return;
        }
        Save source = restore.source;
        StateValue then = source == null ? null : slot.saved() ? source.stored(key) : source.values.get(slot);
        if (then != null && same.test(then, now)) {
            return;
        }
        Parameter parameter = state.instance.description().parameter(key);
        boolean writable = parameter != null && parameter.has(Parameter.WRITABLE);
        StateValue usual = defaultOf(history, slot);
        boolean kept = usual != null
                && !same.test(usual, now)
                && !now.equals(StateValue.NONE)
                && restore.before.getOrDefault(key, List.of()).stream().anyMatch(before -> same.test(before, now));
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
                && (same.test(now, Objects.requireNonNullElse(usual, StateValue.NONE))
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
                        RoundTripCheck.ROUND_TRIP,
                        Blame.PLUGIN,
                        state.instance.number(),
                        Prefixes.abbreviate(key),
                        record,
                        "The value of " + message)
                .withSeverity(severity));
    }
}
