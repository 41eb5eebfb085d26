package org.atomscope.model.state;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** Totals of a capture, and of each message port. Not safe across threads: hand out the immutable results. */
public final class Statistics implements CaptureListener {
    private static final int MAX_TYPES = 1000;

    private final Map<Long, Tally> tallies = new TreeMap<>();
    private long records;
    private long cycles;
    private long dropped;
    private long duration;
    private @Nullable Tally current;

    /** Events count port events. Cycles are those of all instances. The duration is in nanoseconds. */
    public record Totals(long records, long eventsIn, long eventsOut, long cycles, long dropped, long duration) {}

    /**
     * What went through one port.
     *
     * @param bytes of its events' atoms
     * @param fullest the most bytes that its buffer held
     * @param capacity of its buffer at that time; 0 if not known
     * @param types how many events had each type; an object counts under its class
     */
    public record PortTotals(
            int instance,
            int port,
            Direction direction,
            long events,
            long bytes,
            long fullest,
            long capacity,
            SortedMap<String, Long> types) {}

    private static final class Tally {
        private final int instance;
        private final int port;
        private final Direction direction;
        private final Map<String, long[]> types = new HashMap<>();
        private long events;
        private long bytes;
        private long fullest;
        private long capacity;

        Tally(BufferEntry first) {
            instance = first.stamp().instance();
            port = first.port();
            direction = first.direction();
        }

        PortTotals totals() {
            SortedMap<String, Long> counts = new TreeMap<>();
            types.forEach((uri, count) -> counts.put(Prefixes.abbreviate(uri), count[0]));
            return new PortTotals(instance, port, direction, events, bytes, fullest, capacity, counts);
        }
    }

    @Override
    public void entry(Entry entry, long record) {
        duration = Math.max(duration, entry.stamp().time());
        if (entry instanceof BufferEntry buffer) {
            current = tally(buffer);
            long used = (long) buffer.bytes().length()
                    - (buffer.layout() == BufferEntry.Layout.EVENT_BUFFER ? EventBuffer.HEADER_SIZE : 0);
            if (used > current.fullest) {
                current.fullest = used;
                current.capacity = Integer.toUnsignedLong(buffer.capacity());
            }
        } else if (entry instanceof CyclesEntry run) {
            cycles += Integer.toUnsignedLong(run.count());
        } else if (entry instanceof GapEntry gap && gap.cause() == GapEntry.Cause.RING_FULL) {
            dropped += gap.lost();
        }
    }

    @Override
    public void record(CaptureRecord record) {
        records++;
        Event event = record.event();
        if (event != null && current != null) {
            add(current, event, 1, event.atom().range().length());
        }
    }

    /** Counts several events of this one's port and type at once, in place of {@link #record} for each. */
    public void count(CaptureRecord like, long events, long bytes) {
        Event event = like.event();
        if (event != null && like.entry() instanceof BufferEntry buffer) {
            records += events;
            add(tally(buffer), event, events, bytes);
        }
    }

    private Tally tally(BufferEntry buffer) {
        long key = (long) buffer.stamp().instance() << 32
                | (long) buffer.port() << 1
                | buffer.direction().ordinal();
        Tally tally = tallies.get(key);
        if (tally == null) {
            tally = new Tally(buffer);
            tallies.put(key, tally);
        }
        return tally;
    }

    private static void add(Tally tally, Event like, long events, long bytes) {
        tally.events += events;
        tally.bytes += bytes;
        String type = tally.types.size() < MAX_TYPES ? typeOf(like.atom()) : "others";
        tally.types.computeIfAbsent(type, unused -> new long[1])[0] += events;
    }

    public Totals totals() {
        return new Totals(records, events(Direction.IN), events(Direction.OUT), cycles, dropped, duration);
    }

    /** The ports that had traffic, by instance and index. */
    public List<PortTotals> ports() {
        return tallies.values().stream().map(Tally::totals).toList();
    }

    private long events(Direction direction) {
        long events = 0;
        for (Tally tally : tallies.values()) {
            events += tally.direction == direction ? tally.events : 0;
        }
        return events;
    }

    private static String typeOf(Atom atom) {
        String otype = atom instanceof ObjectAtom object ? object.otype() : null;
        String type = otype != null ? otype : atom.typeUri();
        if (type != null) {
            return type;
        }
        return atom.type() == AtomType.UNKNOWN
                ? "not mapped"
                : atom.type().name().toLowerCase(Locale.ROOT);
    }
}
