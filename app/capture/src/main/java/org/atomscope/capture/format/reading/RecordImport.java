package org.atomscope.capture.format.reading;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.forge.Ids;
import org.atomscope.capture.format.forge.Node;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.uri.Lv2;

/** Adds records that are given as fields to a capture. Kinds that tell of a process's memory are passed over. */
public final class RecordImport {
    private static final Set<String> EVENT_FIELDS = Set.of(
            "record",
            "kind",
            "plugin",
            "instance",
            "port",
            "dir",
            "cycle",
            "frame",
            "subframes",
            "beat",
            "timing",
            "atom",
            "ours",
            "time",
            "block",
            "call",
            "thread",
            "twin",
            "comment");
    private static final int MAX_WARNINGS = 5;

    private final ImportSource source;
    private final CaptureBuilder capture;
    private final Ids ids;
    private final Set<String> unknownFields = new HashSet<>();

    public RecordImport(ImportSource source, CaptureBuilder capture) {
        this.source = source;
        this.capture = capture;
        this.ids = capture.ids();
    }

    public void add(Node given) {
        // An atom by itself, as the window copies it, is an event.
        Node record = given.has("type")
                        && !given.has("atom")
                        && !given.has("kind")
                        && !given.has("cycle")
                        && !given.has("frame")
                ? new Node().put("atom", given)
                : given;
        RecordKind kind = record.choice("kind", RecordKind.EVENT);
        switch (kind) {
            case EVENT -> event(record);
            case UI -> ui(record);
            case CONTROL -> control(record);
            case WORK -> work(record, WorkEntry.Step.SCHEDULED);
            case WORK_BEGUN -> work(record, WorkEntry.Step.BEGUN);
            case WORK_REFUSED -> work(record, WorkEntry.Step.JOB_REFUSED);
            case RESPONSE -> work(record, WorkEntry.Step.RESPONDED);
            case RESPONSE_DELIVERED -> work(record, WorkEntry.Step.DELIVERED);
            case RESPONSE_REFUSED -> work(record, WorkEntry.Step.RESPONSE_REFUSED);
            case STATE -> state(record);
            case LOG -> capture.add(new LogEntry(stamp(record, Call.NONE), id(record, "level"), record.text("text")));
            case OPTION -> option(record);
            case URI -> uri(record);
            case CALL -> call(record);
            case INSTANCE -> instance(record);
            case GAP -> gap(record);
            case FAULT -> fault(record);
            default -> {}
        }
    }

    private void event(Node record) {
        Node atom = Forge.asAtom(record.get("atom"));
        for (String field : record.fields().keySet()) {
            if (!EVENT_FIELDS.contains(field) && unknownFields.size() < MAX_WARNINGS && unknownFields.add(field)) {
                source.warn("events have no field \"" + Text.shorten(field, 40) + "\"; it is ignored");
            }
        }
        Dialect dialect = atom.choice("dialect", source.options().dialectOrCurrent());
        Event.Timing timing =
                record.choice("timing", dialect == Dialect.DRAFT ? Event.Timing.SUBFRAMES : Event.Timing.FRAMES);
        if (record.has("beat")) {
            timing = Event.Timing.BEATS;
        }
        long time = time(record, dialect, timing);
        ImportedInstance instance = instanceOf(record);
        instance.setBlock((int) record.integer("block", source.options().block(), 0, Integer.MAX_VALUE));
        Stamp stamp = stamp(record, instance, Call.RUN, record.integer("cycle", 0, 0, CaptureBuilder.MAX_CYCLE));
        capture.event(
                new EventBuffers.Target(stamp, record.text("port", ""), record.choice("dir", Direction.IN), dialect),
                timing,
                time,
                Forge.bytes(atom, dialect, ids));
    }

    private static long time(Node record, Dialect dialect, Event.Timing timing) {
        if (dialect == Dialect.CURRENT) {
            return timing == Event.Timing.BEATS
                    ? Double.doubleToLongBits(record.real("beat"))
                    : record.integer("frame", 0, Long.MIN_VALUE, Long.MAX_VALUE);
        } else if (timing == Event.Timing.BEATS) {
            throw new InputException("the draft dialect has no times in beats");
        }
        return record.integer("subframes", 0, 0, 0xFFFF_FFFFL) << 32 | record.integer("frame", 0, 0, 0xFFFF_FFFFL);
    }

    private void ui(Node record) {
        Direction direction = record.choice("dir", Direction.IN);
        boolean control = !record.has("atom") && !record.has("hex");
        int protocol = record.has("atom") && !record.has("protocol")
                ? ids.of(null, Lv2.EVENT_TRANSFER)
                : id(record, "protocol");
        Bytes bytes = control ? new ByteWriter().f32(value(record)).toBytes() : bytes(record);
        int port = instanceOf(record)
                .uiPort(record.text("port", ""), control ? Port.Type.CONTROL : Port.Type.ATOM, direction);
        capture.add(new UiEntry(stamp(record, Call.NONE), port, CaptureBuilder.SPACE, protocol, direction, bytes));
    }

    private void control(Node record) {
        int port = instanceOf(record).port(record.text("port"), Port.Type.CONTROL, Direction.IN);
        capture.add(new ControlEntry(stamp(record, Call.NONE), port, value(record)));
    }

    private void work(Node record, WorkEntry.Step step) {
        long job = record.integer("job", 0, Long.MIN_VALUE, Long.MAX_VALUE);
        capture.add(new WorkEntry(stamp(record, Call.NONE), step, record.word("status"), job, bytes(record)));
    }

    private void state(Node record) {
        boolean retrieved = !oneOf(record, "access", "retrieve", "store").equals("store");
        int flags = record.has("flags") ? record.word("flags") : StateEntry.POD;
        Stamp stamp = stamp(record, retrieved ? Call.RESTORE : Call.SAVE);
        capture.add(new StateEntry(stamp, retrieved, id(record, "key"), flags, record.word("status"), bytes(record)));
    }

    private void option(Node record) {
        capture.add(new OptionEntry(
                stamp(record, Call.NONE),
                record.word("context"),
                record.word("subject"),
                id(record, "key"),
                bytes(record)));
    }

    /** Keeping the host's numbers keeps the meaning of IDs inside bytes that cannot be decoded. */
    private void uri(Node record) {
        if (!record.text("uri", "").isEmpty()) {
            ids.prefer(record.word("id"), record.text("uri"));
        }
    }

    private void call(Node record) {
        boolean returned = oneOf(record, "phase", "begins", "returns").equals("returns");
        capture.add(
                new CallEntry(stamp(record, Call.NONE), returned, record.word("status"), record.text("detail", "")));
    }

    private void instance(Node record) {
        List<String> features = record.list("features").stream()
                .map(feature -> new Node().put("features", feature).text("features"))
                .toList();
        ImportedInstance instance = instanceOf(record);
        instance.describe(record.text("name", ""), features);
        if (record.has("rate") && record.real("rate") >= 1) {
            instance.setRate(record.real("rate"));
        }
    }

    private void gap(Node record) {
        long lost = record.integer("lost", 0, 0, Long.MAX_VALUE);
        capture.add(new GapEntry(stamp(record, Call.NONE), 0, record.choice("cause", GapEntry.Cause.RING_FULL), lost));
    }

    private void fault(Node record) {
        boolean hung = oneOf(record, "cause", "crashed", "hung").equals("hung");
        capture.add(new FaultEntry(stamp(record, Call.NONE), CaptureBuilder.PROCESS, hung, record.word("signal"), 0));
    }

    private ImportedInstance instanceOf(Node record) {
        return capture.instance((int) record.integer("instance", 0, 1, Integer.MAX_VALUE), record.text("plugin", ""));
    }

    /** A record that gives no cycle stays in that of the one before it. */
    private Stamp stamp(Node record, Call usual) {
        if (record.choice("kind", RecordKind.EVENT) == RecordKind.GAP && !record.has("instance")) {
            return new Stamp(Call.NONE, 0, 0, 0, record.has("time") ? nanoseconds(record) : 0, -1);
        }
        ImportedInstance instance = instanceOf(record);
        return stamp(
                record, instance, usual, record.integer("cycle", instance.latestCycle(), -1, CaptureBuilder.MAX_CYCLE));
    }

    private static Stamp stamp(Node record, ImportedInstance instance, Call usual, long cycle) {
        return new Stamp(
                record.choice("call", usual),
                record.flag("ours") ? Stamp.OURS : 0,
                instance.number(),
                record.word("thread"),
                record.has("time") ? nanoseconds(record) : instance.timeOf(cycle),
                cycle);
    }

    private static long nanoseconds(Node record) {
        return Math.round(record.real("time") * 1e9);
    }

    private static float value(Node record) {
        return (float) Node.real("value", record.get("value"), true);
    }

    private static String oneOf(Node record, String field, String usual, String other) {
        String value = record.text(field, usual);
        if (!value.equals(usual) && !value.equals(other)) {
            throw Node.wrong(field, value, usual + " or " + other);
        }
        return value;
    }

    private Bytes bytes(Node record) {
        if (record.has("hex") || !record.has("atom")) {
            return record.bytes("hex");
        }
        Bytes atom = Forge.bytes(Forge.asAtom(record.get("atom")), Dialect.CURRENT, ids);
        return new ByteWriter().raw(atom).raw(record.bytes("tail")).toBytes();
    }

    private int id(Node record, String field) {
        return record.has(field) ? ids.named(null, record.text(field)) : 0;
    }
}
