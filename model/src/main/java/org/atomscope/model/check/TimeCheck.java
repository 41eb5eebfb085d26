package org.atomscope.model.check;

import static org.atomscope.model.finding.Severity.WARNING;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.Event.Timing;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.uri.Lv2;

/** The rules for time stamps. */
final class TimeCheck implements CaptureListener {
    static final Rule UNIT = new Rule(
            "sequence-unit",
            WARNING,
            "A Sequence's unit is not 0, units:frame or units:beat.",
            "Pass 0 to lv2_atom_forge_sequence_head(), or clear the unit when you write the header yourself.");
    static final Rule ORDER = new Rule(
            "event-time-order",
            WARNING,
            "An event is earlier than the one before it, or its time in beats is not finite.",
            "Merge generated and forwarded events by time before writing them. Many receivers crash on a step back.");
    static final Rule RANGE = new Rule(
            "event-time-range",
            WARNING,
            "An event's frame lies outside its cycle. A host's input at exactly the cycle's length is a note.",
            "Count frames from the start of this run(), and hold an event back until the cycle in which it is due.");
    static final List<Rule> RULES = List.of(UNIT, ORDER, RANGE);

    /** The latest time stamp of a port, which a later copy in the same cycle goes on from. */
    private static final class Clock {
        private boolean started;
        private long cycle;
        private long stamp;
    }

    private final Reporter reporter;
    private final Map<Integer, Long> lengths = new HashMap<>();
    private final Map<PortKey, Clock> clocks = new HashMap<>();
    private Clock clock = new Clock();
    private long length;
    private int unit;

    TimeCheck(Reporter reporter) {
        this.reporter = reporter;
    }

    @Override
    public void entry(Entry entry, long record) {
        int instance = entry.stamp().instance();
        if (entry instanceof CyclesEntry cycles) {
            lengths.put(instance, Integer.toUnsignedLong(cycles.frames()));
        } else if (entry instanceof BufferEntry buffer) {
            clock = clocks.computeIfAbsent(new PortKey(instance, buffer.port()), unused -> new Clock());
            // The cycle's first copy may go on from an empty Sequence, which has no entry.
            clock.started &= buffer.from() > 0 && clock.cycle == buffer.stamp().cycle();
            clock.cycle = buffer.stamp().cycle();
            unit = buffer.from() > 0 ? 0 : buffer.unitId();
            boolean inFrames = buffer.layout() != BufferEntry.Layout.EVENT_BUFFER
                    || new EventBuffer(buffer.bytes()).stampType() == 0;
            length = inFrames ? lengths.getOrDefault(instance, Long.MAX_VALUE) : Long.MAX_VALUE;
        } else if (entry instanceof GapEntry) {
            lengths.clear();
        }
    }

    /** The length of the latest buffer's cycle; huge if not known. */
    long frames() {
        return length;
    }

    /** Stands for the events of the latest buffer, which are known to be in order and to end at this frame. */
    void skipTo(long frame) {
        clock.started = true;
        clock.stamp = frame;
    }

    /** An event of the latest buffer. */
    void check(CaptureRecord record, Event event) {
        if (unit != 0) {
            checkUnit(record, unit, 8);
            unit = 0;
        }
        if (event.timing() == Timing.UNTIMED) {
            return;
        }
        long frame = event.frame();
        if (frame < 0 || (frame >= length && frame > 0)) {
            boolean habit = frame == length && Reporter.sender(record) == Blame.HOST;
            String cycle = length == Long.MAX_VALUE ? "its cycle" : "its cycle of " + Text.count(length, "frame");
            reporter.report(
                    record,
                    RANGE,
                    habit ? Severity.NOTE : WARNING,
                    ByteRange.of(event.offset(), 8),
                    "the event is at frame " + frame + ", outside " + cycle
                            + (habit ? "; jalv stamps messages from the UI so on purpose" : ""));
            // A wild stamp would also put its neighbour out of order, which is no second mistake.
            return;
        }
        checkOrder(record, event, clock);
    }

    /** A Sequence inside a message, whose times are not bound to a cycle. */
    void check(CaptureRecord record, SequenceAtom sequence) {
        checkUnit(record, sequence.unitId(), sequence.bodyRange().start());
        Clock own = new Clock();
        sequence.events().forEach(event -> checkOrder(record, event, own));
    }

    private void checkUnit(CaptureRecord record, int id, int offset) {
        String uri = record.space().uri(id);
        if (id != 0
                && !record.space().isUnresolved(id)
                && !Lv2.UNITS_FRAME.equals(uri)
                && !Lv2.UNITS_BEAT.equals(uri)) {
            reporter.report(
                    record,
                    UNIT,
                    ByteRange.of(offset, 4),
                    "the Sequence's unit is " + record.space().name(id) + ", not 0, units:frame or units:beat"
                            + (uri == null ? "; it may never have been set" : ""));
        }
    }

    private void checkOrder(CaptureRecord record, Event event, Clock of) {
        if (!Double.isFinite(event.beat())) {
            reporter.report(record, ORDER, ByteRange.of(event.offset(), 8), "the event is at beat " + event.beat());
            return;
        }
        if (of.started && isBefore(event, of.stamp)) {
            Event before = new Event(event.timing(), of.stamp, event.atom(), -1);
            reporter.report(
                    record,
                    ORDER,
                    ByteRange.of(event.offset(), 8),
                    "an event at " + time(event) + " follows one at " + time(before));
        }
        of.started = true;
        of.stamp = event.stamp();
    }

    private static boolean isBefore(Event event, long stamp) {
        return switch (event.timing()) {
            case BEATS -> event.beat() < Double.longBitsToDouble(stamp);
            case SUBFRAMES -> Long.compareUnsigned(Long.rotateLeft(event.stamp(), 32), Long.rotateLeft(stamp, 32)) < 0;
            default -> event.stamp() < stamp;
        };
    }

    private static String time(Event event) {
        if (event.timing() == Timing.BEATS) {
            return "beat " + Text.number(event.beat());
        }
        return "frame " + event.frame()
                + (event.subframes() == 0 ? "" : " and " + Text.count(event.subframes(), "subframe"));
    }
}
