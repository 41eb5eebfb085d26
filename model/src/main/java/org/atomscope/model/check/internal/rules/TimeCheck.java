package org.atomscope.model.check.internal.rules;

import static org.atomscope.model.finding.Severity.WARNING;

import java.util.List;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.Event.Timing;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.CycleLengths;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.PerPort;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.uri.Lv2;

/** The rules for time stamps. */
final class TimeCheck implements Check {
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
            "An event's frame lies outside its cycle. An input at exactly the cycle's length is a note.",
            "Count frames from the start of this run(), and hold an event back until the cycle in which it is due.");

    /** The latest time stamp of a port, which a later copy in the same cycle goes on from. */
    private static final class Clock {
        private boolean started;
        private long cycle;
        private long stamp;
    }

    private final Reporter reporter;
    private final CycleLengths cycles;
    private final PerPort<Clock> clocks = new PerPort<>(Clock::new);
    private Clock clock = new Clock();
    private boolean inFrames;
    private int unit;

    TimeCheck(Context context) {
        reporter = context.reporter();
        cycles = context.cycles();
    }

    @Override
    public List<Rule> rules() {
        return List.of(UNIT, ORDER, RANGE);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(BufferEntry.class, (buffer, record) -> start(buffer));
        watch.traffic((record, atom) -> {
            Event event = record.event();
            if (event != null) {
                check(record, event);
            }
        });
        watch.atoms(SequenceAtom.class, this::check);
        watch.skipped(events -> {
            clock.started = true;
            clock.stamp = events.frame(events.count() - 1);
        });
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    private void start(BufferEntry buffer) {
        int instance = buffer.stamp().instance();
        clock = clocks.get(instance, buffer.port());
        // The cycle's first copy may go on from an empty Sequence, which has no entry.
        clock.started &= buffer.from() > 0 && clock.cycle == buffer.stamp().cycle();
        clock.cycle = buffer.stamp().cycle();
        unit = buffer.from() > 0 ? 0 : buffer.unitId();
        inFrames =
                buffer.layout() != BufferEntry.Layout.EVENT_BUFFER || new EventBuffer(buffer.bytes()).stampType() == 0;
    }

    /** An event of the latest buffer. */
    private void check(CaptureRecord record, Event event) {
        if (unit != 0) {
            checkUnit(record, unit, 8);
            unit = 0;
        }
        if (event.timing() == Timing.UNTIMED) {
            return;
        }
        long frame = event.frame();
        long length = inFrames ? cycles.of(record.stamp().instance()) : CycleLengths.UNKNOWN;
        if (frame < 0 || (frame >= length && frame > 0)) {
            Blame sender = Reporter.sender(record);
            boolean habit = frame == length && (sender == Blame.HOST || sender == Blame.INPUT);
            String cycle = length == CycleLengths.UNKNOWN ? "its cycle" : "its cycle of " + Text.count(length, "frame");
            reporter.reportTime(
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
    private void check(CaptureRecord record, SequenceAtom sequence) {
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
            reporter.reportTime(
                    record,
                    UNIT,
                    WARNING,
                    ByteRange.of(offset, 4),
                    "the Sequence's unit is " + record.space().name(id) + ", not 0, units:frame or units:beat"
                            + (uri == null ? "; it may never have been set" : ""));
        }
    }

    private void checkOrder(CaptureRecord record, Event event, Clock of) {
        if (!Double.isFinite(event.beat())) {
            reporter.reportTime(
                    record, ORDER, WARNING, ByteRange.of(event.offset(), 8), "the event is at beat " + event.beat());
            return;
        }
        if (of.started && isBefore(event, of.stamp)) {
            Event before = new Event(event.timing(), of.stamp, event.atom(), -1);
            reporter.reportTime(
                    record,
                    ORDER,
                    WARNING,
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
