package org.atomscope.model.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UriSpace;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** How a capture's instances ended up: what each last saved, and whether the host crashed. */
final class Outcomes {
    /** SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE and SIGSEGV. Other signals come from outside. */
    private static final Set<Integer> CRASH_SIGNALS = Set.of(4, 5, 6, 7, 8, 11);

    private final Catalog catalog;
    private final Map<Integer, Map<String, PortEvent>> saved = new TreeMap<>();
    private final Map<UriSpace, AtomBuilder> builders = new HashMap<>();
    private @Nullable PortEvent crash;

    Outcomes(Catalog catalog) {
        this.catalog = catalog;
    }

    void note(Entry entry, long number, boolean withState) {
        if (crash == null && (entry instanceof FaultEntry || isCrash(entry))) {
            Entries.expand(
                    entry,
                    number,
                    catalog,
                    record -> crash =
                            event(record, PortEvent.CRASH, builder(record).string(Summaries.of(record))));
        } else if (withState
                && entry instanceof CallEntry call
                && call.stamp().call() == Call.SAVE
                && !call.returned()) {
            saved.put(call.stamp().instance(), new LinkedHashMap<>());
        } else if (withState && entry instanceof StateEntry state && !state.retrieved() && state.status() == 0) {
            Entries.expand(
                    entry,
                    number,
                    catalog,
                    record -> store(record, record.space().uri(state.key())));
        }
    }

    /** The numbers of the instances that saved. */
    Set<Integer> savers() {
        return saved.keySet();
    }

    /** A row if only one side crashed or hung. */
    static List<Difference> crashes(Outcomes left, Outcomes right) {
        return (left.crash == null) == (right.crash == null) ? List.of() : List.of(alone(left.crash, right.crash));
    }

    /** By the URI of the key; empty for null. */
    Map<String, PortEvent> state(@Nullable Instance instance) {
        return instance == null ? Map.of() : saved.getOrDefault(instance.number(), Map.of());
    }

    /** A row for each key, whatever the order in which they were stored. */
    static List<Difference> compare(Map<String, PortEvent> left, Map<String, PortEvent> right, DiffOptions options) {
        Set<String> keys = new LinkedHashSet<>(left.keySet());
        keys.addAll(right.keySet());
        keys.removeIf(options::ignores);
        List<Difference> rows = new ArrayList<>();
        for (String key : keys) {
            PortEvent ours = left.get(key);
            PortEvent theirs = right.get(key);
            if (ours == null || theirs == null) {
                rows.add(alone(ours, theirs));
            } else {
                List<Change> changes =
                        new AtomDiff(options).tree(ours.atom(), theirs.atom()).changes();
                rows.add(new Difference(
                        changes.isEmpty() ? Difference.Kind.SAME : Difference.Kind.CHANGED, ours, theirs, changes));
            }
        }
        return rows;
    }

    private void store(CaptureRecord record, @Nullable String key) {
        Atom value = record.atom();
        if (key != null && value != null) {
            AtomBuilder builder = builder(record);
            Bytes body = new ByteWriter()
                    .i32(builder.id(key))
                    .i32(0)
                    .raw(value.bytes())
                    .toBytes();
            saved.computeIfAbsent(record.instance().number(), unused -> new LinkedHashMap<>())
                    .put(key, event(record, PortEvent.STATE, builder.raw(Lv2.ATOM + "Property", body)));
        }
    }

    private AtomBuilder builder(CaptureRecord record) {
        return builders.computeIfAbsent(
                record.space(),
                space -> new AtomBuilder(Dialect.CURRENT, space.uris().copy()));
    }

    private static boolean isCrash(Entry entry) {
        return entry instanceof ProcessEndEntry end
                && end.how() == ProcessEndEntry.How.KILLED
                && CRASH_SIGNALS.contains(end.status());
    }

    private static PortEvent event(CaptureRecord record, int port, Atom atom) {
        return new PortEvent(
                record.number(),
                record.instance(),
                port,
                Direction.OUT,
                Math.max(0, record.stamp().cycle()),
                Event.atFrame(0, atom));
    }

    private static Difference alone(@Nullable PortEvent left, @Nullable PortEvent right) {
        return new Difference(left == null ? Difference.Kind.ADDED : Difference.Kind.MISSING, left, right, List.of());
    }
}
