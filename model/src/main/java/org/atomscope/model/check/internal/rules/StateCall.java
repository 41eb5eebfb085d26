package org.atomscope.model.check.internal.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UriSpace;
import org.atomscope.model.record.internal.PathEntry;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** One whole call of {@code save()} or {@code restore()}, put together from its entries. */
final class StateCall {
    private static final int NATIVE = 4;

    /** A value that was stored or retrieved. The atom shares the memory of its chunk. */
    record Value(
            String key,
            StateEntry entry,
            long record,
            @Nullable Atom atom) {
        /** Whether the host took it, or had it. */
        boolean succeeded() {
            return entry.status() == 0;
        }
    }

    private final Instance instance;
    private final CallEntry begin;
    private final long record;
    private final List<Value> values = new ArrayList<>();
    private final List<PathEntry> paths = new ArrayList<>();
    private int status;

    private StateCall(Instance instance, CallEntry begin, long record) {
        this.instance = instance;
        this.begin = begin;
        this.record = record;
    }

    /** Tells each call once it has returned, unless some of its records are missing. */
    static void watch(Watch watch, Catalog catalog, Consumer<StateCall> action) {
        Map<Integer, StateCall> open = new HashMap<>();
        watch.entries(GapEntry.class, (gap, record) -> open.clear());
        watch.entries(CallEntry.class, (entry, record) -> {
            Stamp stamp = entry.stamp();
            if (stamp.call() != Call.SAVE && stamp.call() != Call.RESTORE) {
                return;
            }
            StateCall call = open.remove(stamp.instance());
            if (!entry.returned()) {
                open.put(stamp.instance(), new StateCall(catalog.instance(stamp.instance()), entry, record));
            } else if (call != null) {
                call.status = entry.status();
                action.accept(call);
            }
        });
        watch.entries(StateEntry.class, (entry, record) -> {
            StateCall call = open.get(entry.stamp().instance());
            if (call != null) {
                UriSpace space = call.instance.space();
                String key = Objects.requireNonNullElse(space.uri(entry.key()), space.name(entry.key()));
                call.values.add(new Value(key, entry, record, entry.decodeAtom(space)));
            }
        });
        watch.entries(PathEntry.class, (entry, record) -> {
            StateCall call = open.get(entry.stamp().instance());
            if (call != null) {
                call.paths.add(entry);
            }
        });
    }

    Instance instance() {
        return instance;
    }

    Stamp stamp() {
        return begin.stamp();
    }

    /** The record at which the call begins. */
    long record() {
        return record;
    }

    boolean isSave() {
        return begin.stamp().call() == Call.SAVE;
    }

    boolean failed() {
        return status != 0;
    }

    /** In order, with those that the host refused or did not have. */
    List<Value> values() {
        return values;
    }

    List<PathEntry> paths() {
        return paths;
    }

    /** Whether the host asked for state that stays in this process, and so need not be plain data. */
    boolean wantsNativeState() {
        return (begin.status() & NATIVE) != 0;
    }

    /** False for a capture that does not record the features of the call. */
    boolean canMapPaths() {
        return begin.detail().lines().anyMatch((Lv2.STATE + "mapPath")::equals);
    }

    /** The texts of the Paths in a value that are not empty. */
    static Stream<String> pathsIn(@Nullable Atom atom) {
        if (atom instanceof TextAtom text && atom.type() == AtomType.PATH) {
            return text.text().isEmpty() ? Stream.empty() : Stream.of(text.text());
        }
        return atom == null ? Stream.empty() : atom.children().stream().flatMap(StateCall::pathsIn);
    }
}
