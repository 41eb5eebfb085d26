package org.atomscope.model.record;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.uri.UriNames;
import org.jspecify.annotations.Nullable;

/** The named fields of a record, as JSON, filters and the window show them. docs/formats.md lists them. */
public final class RecordFields {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final CaptureRecord record;

    private RecordFields(CaptureRecord record) {
        this.record = record;
    }

    /**
     * The fields that a record has, in the order in which to show them. A value is a String, a Number, a Boolean or a
     * List of them; that of {@code atom} is an {@link Atom}.
     */
    public static Map<String, Object> of(CaptureRecord record) {
        RecordFields all = new RecordFields(record);
        all.place();
        Event event = record.event();
        if (event != null) {
            all.event(event);
        } else {
            all.put("atom", record.atom());
            all.traffic(record.entry());
            all.context(record.entry());
        }
        all.stamp(record.stamp());
        return all.fields;
    }

    private void place() {
        Instance instance = record.instance();
        put("record", record.number());
        put("kind", record.kind().id());
        text("plugin", instance.uri());
        if (instance.number() != 0) {
            put("instance", instance.number());
        }
        if (record.portIndex() != -1) {
            text("port", instance.portName(record.portIndex()));
        }
        Direction direction = record.direction();
        put("dir", direction == null ? null : direction.id());
        if (record.stamp().cycle() >= 0) {
            put("cycle", record.stamp().cycle());
        }
    }

    private void event(Event event) {
        if (event.timing() == Event.Timing.BEATS) {
            put("beat", event.beat());
        } else {
            put("frame", event.frame());
        }
        if (event.subframes() != 0) {
            put("subframes", event.subframes());
        }
        if (event.timing() == Event.Timing.UNTIMED || event.timing() == Event.Timing.MISSING) {
            put("timing", id(event.timing()));
        }
        put("atom", event.atom());
    }

    private void stamp(Stamp stamp) {
        if (stamp.isOurs()) {
            put("ours", true);
        }
        put("time", stamp.time() / 1e9);
        if (stamp.call() != (record.event() == null ? Call.NONE : Call.RUN)) {
            put("call", stamp.call().id());
        }
        if (stamp.thread() != 0) {
            put("thread", Integer.toUnsignedLong(stamp.thread()));
        }
    }

    private void traffic(Entry entry) {
        if (entry instanceof BufferEntry buffer) {
            put("capacity", Integer.toUnsignedLong(buffer.capacity()));
            bytes();
        } else if (entry instanceof EventBufferChangeEntry change) {
            put("before", change.before().hex());
            put("after", change.after().hex());
        } else if (entry instanceof ConnectEntry connect) {
            put("address", "0x" + Long.toHexString(connect.address()));
            if (connect.realSize() != 0) {
                put("capacity", Integer.toUnsignedLong(connect.realSize()));
            }
        } else if (entry instanceof ControlEntry control) {
            put("value", control.value());
        } else if (entry instanceof UiEntry ui) {
            name("protocol", ui.protocol());
            put("value", record.controlValue());
            if (record.controlValue() == null) {
                bytes();
            }
        } else if (entry instanceof WorkEntry work) {
            put("job", work.job());
            put("status", work.status());
            bytes();
        } else if (entry instanceof StateEntry state) {
            put("access", state.retrieved() ? "retrieve" : "store");
            name("key", state.key());
            put("flags", state.flags());
            put("status", state.status());
        } else if (entry instanceof LogEntry log) {
            name("level", log.type());
            put("text", log.text());
        } else if (entry instanceof OptionEntry option) {
            name("key", option.key());
            put("context", option.context());
            put("subject", option.subject());
        } else if (entry instanceof OwnershipEntry ownership) {
            ownership.details(record.catalog()).forEach(fields::putIfAbsent);
        }
    }

    private void context(Entry entry) {
        if (entry instanceof UriEntry uri) {
            put("id", Integer.toUnsignedLong(uri.id()));
            text("uri", uri.uri());
            text("context", uri.context());
            put("source", id(uri.source()));
        } else if (entry instanceof CallEntry call) {
            put("phase", call.returned() ? "returns" : "begins");
            put("status", call.returned() ? call.status() : null);
            text("detail", call.detail());
        } else if (entry instanceof InstanceEntry instance) {
            text("name", instance.description().name());
            put("rate", instance.sampleRate());
            text("bundle", instance.bundle());
            put("features", instance.features());
        } else if (entry instanceof ProcessEntry process) {
            put("process", process.process());
            put("pid", process.pid());
            text("name", process.name());
            put("command", process.command());
        } else if (entry instanceof ProcessEndEntry end) {
            put("process", end.process());
            put("end", id(end.how()));
            put("status", end.status());
        } else if (entry instanceof GapEntry gap) {
            put("cause", id(gap.cause()));
            put("lost", gap.lost());
        } else if (entry instanceof FaultEntry fault) {
            put("cause", fault.hung() ? "hung" : "crashed");
            put("signal", fault.signal());
            put(
                    "stack",
                    record.catalog().stack(fault.stack()).stream()
                            .map(StackEntry.Frame::describe)
                            .toList());
        } else if (entry instanceof UnknownEntry unknown) {
            put("hex", unknown.payload().hex());
        }
    }

    /** The record's bytes, as far as its atom does not hold them. */
    private void bytes() {
        Bytes bytes = record.bytes();
        if (!(fields.get("atom") instanceof Atom atom)) {
            put("hex", bytes.hex());
        } else {
            text("tail", bytes.slice(atom.range().end(), bytes.length()).hex());
        }
    }

    private void name(String field, int id) {
        put(field, id == 0 ? null : UriNames.of(record.space().uris(), null, id));
    }

    private void text(String field, String text) {
        put(field, text.isEmpty() ? null : text);
    }

    private void put(String field, @Nullable Object value) {
        if (value != null) {
            fields.put(field, value);
        }
    }

    private static String id(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
