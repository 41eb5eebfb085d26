package org.atomscope.model.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.atomscope.model.ByteRange;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.EventCursor;
import org.jspecify.annotations.Nullable;

/**
 * An {@code LV2_Event_Buffer}: the 24 bytes of the struct with its data straight after them. The last four bytes of an
 * event's header are the header of a draft atom, so each event is an {@link Event} with such an atom.
 */
public final class EventBuffer {
    /** The size of the struct, and so the offset of the first event. */
    public static final int HEADER_SIZE = 24;

    private final Bytes bytes;

    /** Bytes that are missing from the struct read as zeros. */
    public EventBuffer(Bytes bytes) {
        this.bytes = bytes.length() >= HEADER_SIZE ? bytes : Bytes.wrap(Arrays.copyOf(bytes.toArray(), HEADER_SIZE));
    }

    /** A buffer that is just large enough for these events, which must be timed in frames. */
    public static EventBuffer of(AtomBuilder builder, List<Event> events) {
        if (builder.decoder().dialect() != Dialect.DRAFT) {
            throw new IllegalArgumentException("an event buffer holds draft atoms");
        }
        ByteWriter data = new ByteWriter();
        for (Event event : events) {
            if (event.timing() == Event.Timing.BEATS) {
                throw new InputException("an event buffer cannot hold a time in beats");
            }
            data.i32((int) event.frame()).i32((int) event.subframes());
            data.raw(builder.adopt(event.atom()).bytes()).pad(8);
        }
        ByteWriter struct = new ByteWriter()
                .i64(0)
                .u16(HEADER_SIZE)
                .u16(0)
                .i32(events.size())
                .i32(data.length());
        return new EventBuffer(struct.bytes(data.toBytes()).toBytes());
    }

    /** The struct and then the data. */
    public Bytes bytes() {
        return bytes;
    }

    public int headerSize() {
        return bytes.u16(8);
    }

    /** 0 means frames. */
    public int stampType() {
        return bytes.u16(10);
    }

    public long eventCount() {
        return bytes.u32(12);
    }

    public long capacity() {
        return bytes.u32(16);
    }

    /** The bytes in use, as the struct declares them. */
    public long size() {
        return bytes.u32(20);
    }

    public EventCursor cursor() {
        return new EventCursor(bytes, Dialect.DRAFT, HEADER_SIZE, (int) Math.min(HEADER_SIZE + size(), bytes.length()));
    }

    /** The events that are really there. The decoder must be of the draft dialect. */
    public List<Event> events(AtomDecoder decoder) {
        List<Event> events = new ArrayList<>();
        EventCursor cursor = cursor();
        while (cursor.next()) {
            events.add(cursor.event(decoder, Event.Timing.SUBFRAMES));
        }
        return events;
    }

    /** The first way in which the struct contradicts itself or its data, or null. */
    public @Nullable Damage damage() {
        if (headerSize() < HEADER_SIZE) {
            return inconsistent(8, 2, "header_size is " + headerSize() + ", but the struct has 24 bytes");
        }
        EventCursor cursor = cursor();
        long found = 0;
        long used = 0;
        while (cursor.next()) {
            found++;
            used = cursor.offset() - HEADER_SIZE + 12L + bytes.u16(cursor.offset() + 10);
        }
        // The stock helpers count the last event's padding in size, but do not ask for room for it.
        if (size() > capacity() && (used > capacity() || size() != Dialect.CURRENT.pad(used))) {
            return inconsistent(20, 4, "size is " + size() + ", but capacity is only " + capacity());
        }
        if (used > size() || cursor.remnant() != null) {
            return inconsistent(20, 4, "size is " + size() + ", which ends in the middle of an event");
        }
        return found == eventCount()
                ? null
                : inconsistent(
                        12, 4, "event_count is " + eventCount() + ", but the data holds " + Text.count(found, "event"));
    }

    private static Damage inconsistent(int offset, int length, String detail) {
        return new Damage(
                Damage.Kind.EVENT_BUFFER_INCONSISTENT, ByteRange.of(offset, length), "the event buffer's " + detail);
    }
}
