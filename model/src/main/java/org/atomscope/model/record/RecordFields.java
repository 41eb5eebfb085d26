package org.atomscope.model.record;

import java.util.List;
import java.util.Map;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.FieldWriter;

/** The named fields of a record, as JSON, filters and the window show them. docs/formats.md lists them. */
public final class RecordFields {
    private RecordFields() {}

    /**
     * The fields that a record has, in the order in which to show them. A value is a String, a Number, a Boolean or a
     * List of them; that of {@code atom} is an {@code Atom}.
     */
    public static Map<String, Object> of(CaptureRecord record) {
        FieldWriter out = new FieldWriter(record);
        place(record, out);
        Event event = record.event();
        if (event != null) {
            event(event, out);
        } else {
            out.put("atom", record.atom());
            DescribedEntry.of(record.entry()).fields(record, out);
        }
        stamp(record, out);
        return out.toMap();
    }

    /** The names of the fields that only some kinds of record have, in alphabetical order. */
    public static List<String> namesOfKinds() {
        return Entries.KINDS.stream()
                .flatMap(kind -> kind.fields().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static void place(CaptureRecord record, FieldWriter out) {
        Instance instance = record.instance();
        out.put("record", record.number()).put("kind", record.kind().id()).text("plugin", instance.uri());
        if (instance.number() != 0) {
            out.put("instance", instance.number());
        }
        if (record.portIndex() != -1) {
            out.text("port", instance.portName(record.portIndex()));
        }
        Direction direction = record.direction();
        out.put("dir", direction == null ? null : direction.id());
        if (record.stamp().cycle() >= 0) {
            out.put("cycle", record.stamp().cycle());
        }
    }

    private static void event(Event event, FieldWriter out) {
        if (event.timing() == Event.Timing.BEATS) {
            out.put("beat", event.beat());
        } else {
            out.put("frame", event.frame());
        }
        if (event.subframes() != 0) {
            out.put("subframes", event.subframes());
        }
        if (event.timing() == Event.Timing.UNTIMED || event.timing() == Event.Timing.MISSING) {
            out.choice("timing", event.timing());
        }
        out.put("atom", event.atom());
    }

    private static void stamp(CaptureRecord record, FieldWriter out) {
        Stamp stamp = record.stamp();
        if (stamp.isOurs()) {
            out.put("ours", true);
        }
        out.put("time", stamp.time() / 1e9);
        if (stamp.call() != (record.event() == null ? Call.NONE : Call.RUN)) {
            out.put("call", stamp.call().id());
        }
        if (stamp.thread() != 0) {
            out.put("thread", Integer.toUnsignedLong(stamp.thread()));
        }
    }
}
