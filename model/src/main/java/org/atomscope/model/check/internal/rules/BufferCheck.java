package org.atomscope.model.check.internal.rules;

import static org.atomscope.model.finding.Severity.ERROR;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.PortKey;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.EventBufferChangeEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;

/** The rules for a port's buffer as a whole. A fault here silences the rules on the events that it spoils. */
final class BufferCheck implements Check {
    static final Rule BUFFER_TYPE = new Rule(
            "port-buffer-type",
            ERROR,
            "The atom in a port is not of one of the port's atom:bufferType types.",
            "Start the buffer with a Sequence header, and write each message as an event in it.");
    static final Rule NOT_WRITTEN = new Rule(
            "output-not-written",
            ERROR,
            "After run(), an output still holds what the host preset.",
            "Write an empty Sequence (in the draft, a Null atom) at the start of every run(), before any early return. It replaces the header that the host preset.");
    static final Rule OVERFLOW = new Rule(
            "output-overflow",
            ERROR,
            "After run(), an output is larger than the space that the host offered, or bytes after it have changed.",
            "Read the capacity from the output's size before you overwrite it, stop when it is used up, and ask for more with rsz:minimumSize.");
    static final Rule MUTATED = new Rule(
            "event-buffer-mutated",
            ERROR,
            "run() changed an event buffer's capacity, or an input's size or event_count; or an input's stamp_type changed without connect_port().",
            "Treat inputs, and the capacity of outputs, as read-only.");

    private static final ByteRange HEADER = ByteRange.of(0, 8);

    private final Catalog catalog;
    private final Reporter reporter;
    private final Set<PortKey> unprepared = new HashSet<>();
    private final Set<PortKey> damaged = new HashSet<>();
    private final Map<PortKey, Long> spoiledCycles = new HashMap<>();
    private boolean first;
    private boolean spoiled;

    BufferCheck(Context context) {
        reporter = context.reporter();
        catalog = context.catalog();
    }

    @Override
    public List<Rule> rules() {
        return List.of(BUFFER_TYPE, NOT_WRITTEN, OVERFLOW, MUTATED);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(BufferEntry.class, (buffer, record) -> first = true);
        watch.entries(EventBufferChangeEntry.class, this::checkChange);
        watch.gateRecords(record -> !(record.entry() instanceof BufferEntry buffer) || check(record, buffer));
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    /** What a plugin makes of an output that was not prepared is the host's fault. */
    void setPrepared(PortKey port, boolean prepared) {
        if (prepared) {
            unprepared.remove(port);
        } else {
            unprepared.add(port);
        }
    }

    /** Whether some of what an instance wrote could not be read. */
    boolean hasBrokenOutput(int instance) {
        return catalog.instance(instance).description().ports().stream()
                .filter(port -> port.direction() == Direction.OUT)
                .map(port -> new PortKey(instance, port.index()))
                .anyMatch(
                        port -> damaged.contains(port) || spoiledCycles.containsKey(port) || unprepared.contains(port));
    }

    /** Whether the record's port has ever held a buffer that readers would misread. */
    boolean wasDamaged(CaptureRecord record) {
        return damaged.contains(key(record));
    }

    /** Takes each record of a buffer, and returns whether its event can be held to the other rules. */
    private boolean check(CaptureRecord record, BufferEntry buffer) {
        if (first) {
            first = false;
            spoiled = wasSpoiledEarlierInCycle(record, buffer) || !checkWhole(record, buffer);
        }
        if (spoiled) {
            return false;
        }
        Event event = record.event();
        Damage damage =
                event == null ? buffer.damage() : event.timing() == Event.Timing.MISSING ? event.firstDamage() : null;
        if (buffer.has(BufferEntry.CUT)
                && (event == null || event.range().end() == buffer.bytes().length())) {
            return false;
        }
        if (damage != null) {
            reporter.report(record, StructureCheck.ruleFor(damage), damage.range(), damage.detail());
            spoil(record);
        } else if (event != null && event.atom().damage() != null) {
            damaged.add(key(record));
        }
        return !spoiled;
    }

    private void checkChange(EventBufferChangeEntry change, long record) {
        EventBuffer before = new EventBuffer(change.before());
        EventBuffer after = new EventBuffer(change.after());
        String message;
        if (before.capacity() != after.capacity()) {
            message = "run() changed capacity from " + before.capacity() + " to " + after.capacity() + ".";
        } else if (before.stampType() != after.stampType()) {
            message = "The input's stamp_type changed from " + before.stampType() + " to " + after.stampType()
                    + " without connect_port().";
        } else {
            message = "run() changed the input from " + Text.count(before.eventCount(), "event") + " of size "
                    + before.size() + " to " + after.eventCount() + " of size " + after.size() + ".";
        }
        Instance instance = catalog.instance(change.stamp().instance());
        Blame blame = change.stamp().call().isAudio() ? Blame.PLUGIN : Blame.HOST;
        reporter.report(
                new Finding(MUTATED, blame, instance.number(), instance.portName(change.port()), record, message)
                        .withRange(ByteRange.of(8, 16)));
    }

    private boolean wasSpoiledEarlierInCycle(CaptureRecord record, BufferEntry buffer) {
        return buffer.from() > 0
                && spoiledCycles.getOrDefault(key(record), -2L)
                        == record.stamp().cycle();
    }

    private boolean checkWhole(CaptureRecord record, BufferEntry buffer) {
        if (buffer.direction() == Direction.OUT && !checkOutput(record, buffer)) {
            return spoil(record);
        }
        if (!checkType(record, buffer)) {
            return spoil(record);
        }
        if (buffer.has(BufferEntry.CUT)) {
            reporter.report(
                    record,
                    StructureCheck.LIMIT,
                    null,
                    "the buffer holds " + Text.count(buffer.declaredLength(), "byte") + ", and only the first "
                            + Text.grouped(buffer.bytes().length()) + " were recorded");
        }
        // An event that the end of a broken buffer cuts short is no second mistake.
        boolean cutsEvents = buffer.layout() == Layout.EVENT_BUFFER
                || (buffer.layout() == Layout.SEQUENCE
                        && buffer.declaredLength() > buffer.bytes().length());
        Damage damage = cutsEvents && !buffer.has(BufferEntry.CUT) ? buffer.damage() : null;
        if (damage != null) {
            reporter.report(record, StructureCheck.ruleFor(damage), damage.range(), damage.detail());
            return spoil(record);
        }
        return true;
    }

    private boolean checkOutput(CaptureRecord record, BufferEntry buffer) {
        long capacity = Integer.toUnsignedLong(buffer.capacity());
        boolean tooLong = buffer.layout() != Layout.EVENT_BUFFER && capacity > 0 && buffer.declaredLength() > capacity;
        if (!unprepared.isEmpty() && unprepared.contains(key(record))) {
            return !tooLong
                    && buffer.layout() == Layout.SEQUENCE
                    && buffer.damage() == null
                    && !buffer.has(BufferEntry.UNTOUCHED);
        }
        int header = buffer.layout().dialect().headerSize();
        if (buffer.has(BufferEntry.UNTOUCHED)) {
            reporter.report(
                    record,
                    NOT_WRITTEN,
                    ByteRange.of(0, header),
                    "after run(), the output still holds the header that the host preset"
                            + (startsLate(record, buffer)
                                    ? "; a Sequence starts 8 bytes late, after that header and not in its place"
                                    : ""));
        } else if (tooLong) {
            reporter.report(
                    record,
                    OVERFLOW,
                    ByteRange.of(0, header),
                    "the output has size " + (buffer.declaredLength() - header) + ", but the host offered "
                            + Text.count(capacity - header, "byte"));
        } else if (buffer.has(BufferEntry.GUARD_DAMAGED)) {
            reporter.report(
                    record,
                    OVERFLOW,
                    null,
                    "the plugin wrote after the end of the output's " + Text.count(capacity, "byte"));
        } else {
            return true;
        }
        return false;
    }

    private static boolean startsLate(CaptureRecord record, BufferEntry buffer) {
        return buffer.layout() == Layout.SEQUENCE
                && buffer.bytes().length() >= 16
                && record.space().decoder(Dialect.CURRENT).typeOf(buffer.bytes().i32(12)) == AtomType.SEQUENCE;
    }

    private static boolean hasDeclaredType(Instance instance, BufferEntry buffer) {
        Port port = instance.description().port(buffer.port());
        if (port == null
                || port.type() != Port.Type.ATOM
                || port.bufferTypes().isEmpty()
                || buffer.bytes().length() < 8) {
            return true;
        }
        int type = Dialect.CURRENT.typeAt(buffer.bytes(), 0);
        String uri = instance.space().uri(type);
        return (type == 0 && !port.bufferTypes().contains(Lv2.ATOM + "Sequence"))
                || instance.space().isUnresolved(type)
                || (uri != null && port.bufferTypes().contains(uri));
    }

    private boolean checkType(CaptureRecord record, BufferEntry buffer) {
        Port port = record.port();
        if (port == null || hasDeclaredType(record.instance(), buffer)) {
            return true;
        }
        int type = Dialect.CURRENT.typeAt(buffer.bytes(), 0);
        String declared = port.bufferTypes().stream().map(Prefixes::abbreviate).collect(Collectors.joining(" or "));
        String hint =
                StructureCheck.swapHint(record.space().decoder(Dialect.CURRENT).decode(buffer.bytes()));
        reporter.report(
                record,
                BUFFER_TYPE,
                HEADER,
                "the port holds an atom of type "
                        + (type == 0 ? "0" : record.space().name(type)) + ", but is declared to hold " + declared
                        + hint);
        return false;
    }

    /** Returns false, for the convenience of callers. */
    private boolean spoil(CaptureRecord record) {
        spoiled = true;
        spoiledCycles.put(key(record), record.stamp().cycle());
        if (!((BufferEntry) record.entry()).has(BufferEntry.UNTOUCHED)) {
            damaged.add(key(record));
        }
        return false;
    }

    private static PortKey key(CaptureRecord record) {
        return new PortKey(record.instance().number(), record.portIndex());
    }
}
