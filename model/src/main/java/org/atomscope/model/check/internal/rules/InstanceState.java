package org.atomscope.model.check.internal.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** What a capture has shown of an instance's state: the values that it saved, and the properties that it reported. */
final class InstanceState {
    /** A value in saved state, or the property of that URI in messages. The two may be in different units. */
    record Slot(String uri, boolean saved) {}

    /** A value and the record that showed it. Most are replaced unread, so it is decoded on demand. */
    record Shown(Supplier<StateValue> decoder, Bytes bytes, long cycle, long record) {
        StateValue value() {
            return decoder.get();
        }
    }

    private record Sent(Bytes value, long cycle) {}

    /** That of an atom that holds a Long or a Double. */
    private static final int NUMBER_SIZE = 16;

    final Instance instance;
    final Map<Integer, Float> controls = new HashMap<>();

    /** The writable properties as the plugin last reported them, if no input can have changed them since. */
    final Map<String, Shown> reported = new HashMap<>();

    /** The latest save, until an input may have changed the state. */
    @Nullable
    Map<String, StateValue> saved;

    /** Whether the instance still has its defaults. */
    boolean fresh;

    /** Whether the plugin has been asked for all its properties since it last changed. */
    boolean askedForAll;

    int restores;
    int jobsUnderWay;

    private final Map<String, Sent> sent = new HashMap<>();

    private final Map<String, Integer> changesByItself = new HashMap<>();
    private long changedCycle = -1;

    InstanceState(Instance instance) {
        this.instance = instance;
        fresh = (instance.definition().traits() & InstanceEntry.LATE) == 0;
    }

    boolean loadsDefaultState() {
        String feature = Lv2.STATE + "loadDefaultState";
        return instance.description().requiredFeatures().contains(feature)
                || instance.description().optionalFeatures().contains(feature);
    }

    /** Takes an input that sets one property. */
    void set(String property, Bytes value, long cycle) {
        reported.remove(property);
        sent.put(property, new Sent(value.copy(), cycle));
        saved = null;
        fresh = false;
        askedForAll = false;
    }

    /** Takes an input that may have changed anything. */
    void change(long cycle) {
        forget();
        fresh = false;
        changedCycle = cycle;
    }

    /** Drops what is no longer known to hold. */
    void forget() {
        reported.clear();
        saved = null;
        askedForAll = false;
    }

    /** Takes a value from an output. One from the cycle of a change may be older than the change, and is left out. */
    void report(String property, Bytes value, long cycle, long record) {
        if (drifts(property)) {
            return;
        }
        Sent last = sent.get(property);
        if (cycle > changedCycle && (last == null || cycle > last.cycle || last.value.equals(value))) {
            Bytes copy = value.copy();
            Shown before = reported.put(property, new Shown(() -> decode(copy), copy, cycle, record));
            if (before != null && cycle > before.cycle && copy.length() <= NUMBER_SIZE && !before.bytes.equals(copy)) {
                changesByItself.merge(property, 1, Integer::sum);
            }
        }
    }

    /** Whether a number has changed more than once with no input, as a meter or a decaying value does. */
    boolean drifts(String property) {
        return changesByItself.getOrDefault(property, 0) > 1;
    }

    /** The values that the instance has now, or was last given. */
    Map<String, List<StateValue>> held() {
        Map<String, List<StateValue>> held = new HashMap<>();
        BiConsumer<String, StateValue> add = (uri, value) ->
                held.computeIfAbsent(uri, unused -> new ArrayList<>()).add(value);
        sent.forEach((uri, last) -> add.accept(uri, decode(last.value)));
        reported.forEach((uri, shown) -> add.accept(uri, shown.value()));
        Objects.requireNonNullElse(saved, Map.<String, StateValue>of()).forEach(add);
        return held;
    }

    private StateValue decode(Bytes value) {
        return StateValue.of(instance.space().decoder(Dialect.CURRENT).decode(value));
    }
}
