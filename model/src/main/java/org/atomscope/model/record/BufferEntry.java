package org.atomscope.model.record;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.model.ByteRange;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.EventCursor;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * What a message port held in one cycle.
 *
 * @param capacity how many bytes the plugin may use, an atom's header included; 0 if not known
 * @param from the length of an earlier copy in the same cycle; only events from there on are new
 */
public record BufferEntry(
        Stamp stamp,
        int port,
        Direction direction,
        Layout layout,
        int traits,
        long address,
        int capacity,
        int from,
        Bytes bytes)
        implements DescribedEntry {
    /** Guard bytes after the buffer changed. */
    public static final int GUARD_DAMAGED = 1;

    /** The tap's cap cut the copy short. */
    public static final int CUT = 2;

    /** The output still holds the host's preset. */
    public static final int UNTOUCHED = 4;

    static final EntryKind KIND = new EntryKind(9, BufferEntry::read, "capacity");

    private static final int FIRST_EVENT = 16;
    private static final Layout[] LAYOUTS = Layout.values();
    private static final Direction[] DIRECTIONS = Direction.values();

    /** How the bytes are to be read. */
    public enum Layout {
        SEQUENCE,
        ATOM,
        DRAFT_ATOM,
        EVENT_BUFFER;

        public Dialect dialect() {
            return this == SEQUENCE || this == ATOM ? Dialect.CURRENT : Dialect.DRAFT;
        }
    }

    /** A buffer that was never in a host's memory, as from an import or an edit. */
    public static BufferEntry of(Stamp stamp, int port, Direction direction, Layout layout, Bytes bytes) {
        return new BufferEntry(stamp, port, direction, layout, 0, 0, 0, 0, bytes);
    }

    private static BufferEntry read(Stamp stamp, ByteReader in) {
        return new BufferEntry(
                stamp,
                in.i32(),
                in.choice(DIRECTIONS),
                in.choice(LAYOUTS),
                in.u16(),
                in.i64(),
                in.i32(),
                in.i32(),
                in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).u8(direction.ordinal()).u8(layout.ordinal()).u16(traits);
        out.i64(address).i32(capacity).i32(from).bytes(bytes);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.BUFFER;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        if (has(UNTOUCHED)) {
            return "Not written: the output still holds the host's preset";
        } else if (has(GUARD_DAMAGED)) {
            return "Written past the end of the buffer";
        } else if (has(CUT)) {
            return "Recorded only as far as byte " + Text.grouped(bytes.length());
        }
        Damage damage = damage();
        return damage != null ? "Damaged: " + damage.detail() : "No new events";
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("capacity", Integer.toUnsignedLong(capacity)).content();
    }

    @Override
    public int portIndex() {
        return port;
    }

    @Override
    public Direction travel() {
        return direction;
    }

    @Override
    public Bytes content() {
        return bytes;
    }

    @Override
    public @Nullable Atom decodeAtom(UriSpace space) {
        return layout == Layout.EVENT_BUFFER
                ? null
                : space.decoder(layout.dialect()).decode(bytes);
    }

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    /** How many events are new in this copy. */
    public int eventCount() {
        return holdsOneAtom() ? (holdsMessage() ? 1 : 0) : countNew(cursor());
    }

    /** Decodes the events that are new in this copy. Their offsets count from the start of {@link #bytes()}. */
    public void forEachEvent(UriSpace space, Consumer<Event> action) {
        AtomDecoder decoder = space.decoder(layout.dialect());
        if (holdsOneAtom()) {
            if (holdsMessage()) {
                action.accept(new Event(Event.Timing.UNTIMED, 0, decoder.decode(bytes), 0));
            }
            return;
        }
        Event.Timing timing = timing(space);
        for (EventCursor cursor = cursor(); cursor.next(); ) {
            if (cursor.offset() >= from) {
                action.accept(cursor.event(decoder, timing));
            }
        }
    }

    /** The ID of a Sequence's unit; else 0. */
    public int unitId() {
        return layout == Layout.SEQUENCE && bytes.length() >= FIRST_EVENT ? bytes.i32(8) : 0;
    }

    /** How many bytes the buffer says are in use, its header included. */
    public long declaredLength() {
        if (layout == Layout.EVENT_BUFFER) {
            return EventBuffer.HEADER_SIZE + new EventBuffer(bytes).size();
        }
        int header = layout.dialect().headerSize();
        return bytes.length() < header ? header : header + layout.dialect().sizeAt(bytes, 0);
    }

    /** What is wrong with the Sequence or event buffer itself, apart from its events; else null. */
    public @Nullable Damage damage() {
        return damage(null);
    }

    private @Nullable Damage damage(@Nullable EventCursor walked) {
        if (layout == Layout.EVENT_BUFFER) {
            return new EventBuffer(bytes).damage();
        }
        if (layout != Layout.SEQUENCE || has(UNTOUCHED)) {
            return null;
        }
        long size = declaredLength() - 8;
        ByteRange header = ByteRange.of(0, Math.min(8, bytes.length()));
        if (declaredLength() > bytes.length()) {
            return new Damage(
                    Damage.Kind.TRUNCATED,
                    header,
                    "the Sequence has size " + size + ", but its buffer has room for "
                            + Math.max(0, bytes.length() - 8));
        }
        if (size < 8) {
            return new Damage(
                    Damage.Kind.BODY_TOO_SMALL,
                    header,
                    "the Sequence has size " + size + ", but even an empty one needs 8");
        }
        EventCursor cursor = walked != null ? walked : cursor();
        while (cursor.next()) {
            // Only what is left behind the last event matters.
        }
        return cursor.remnant();
    }

    int recordCount() {
        if (layout != Layout.SEQUENCE) {
            int events = eventCount();
            return events + (needsOwnRecord(events, null) ? 1 : 0);
        }
        EventCursor cursor = cursor();
        int events = countNew(cursor);
        return events + (needsOwnRecord(events, cursor) ? 1 : 0);
    }

    /** Makes the records, and returns how many they are. A Sequence, being most of all traffic, is walked once. */
    int expand(long first, Instance instance, Catalog catalog, Consumer<CaptureRecord> action) {
        int count = 0;
        EventCursor cursor = layout == Layout.SEQUENCE ? cursor() : null;
        if (cursor == null) {
            List<Event> events = new ArrayList<>();
            forEachEvent(instance.space(), events::add);
            for (Event event : events) {
                action.accept(new CaptureRecord(first + count++, this, event, instance, catalog));
            }
        } else {
            AtomDecoder decoder = instance.space().decoder(Dialect.CURRENT);
            Event.Timing timing = timing(instance.space());
            while (cursor.next()) {
                if (cursor.offset() >= from) {
                    action.accept(
                            new CaptureRecord(first + count++, this, cursor.event(decoder, timing), instance, catalog));
                }
            }
        }
        if (needsOwnRecord(count, cursor)) {
            action.accept(new CaptureRecord(first + count++, this, null, instance, catalog));
        }
        return count;
    }

    /** Whether the buffer itself is worth a record, after those of its events. */
    private boolean needsOwnRecord(int events, @Nullable EventCursor walked) {
        return events == 0 || has(GUARD_DAMAGED | CUT) || damage(walked) != null;
    }

    private int countNew(EventCursor cursor) {
        int count = 0;
        while (cursor.next()) {
            count += cursor.offset() >= from ? 1 : 0;
        }
        return count;
    }

    private Event.Timing timing(UriSpace space) {
        return layout == Layout.SEQUENCE ? Event.Timing.ofUnit(space.uri(unitId())) : Event.Timing.SUBFRAMES;
    }

    private boolean holdsOneAtom() {
        return layout == Layout.ATOM || layout == Layout.DRAFT_ATOM;
    }

    private boolean holdsMessage() {
        Dialect dialect = layout.dialect();
        return !has(UNTOUCHED)
                && (bytes.length() < dialect.headerSize()
                        || dialect.typeAt(bytes, 0) != 0
                        || dialect.sizeAt(bytes, 0) != 0);
    }

    private EventCursor cursor() {
        return layout == Layout.EVENT_BUFFER
                ? new EventBuffer(bytes).cursor()
                : new EventCursor(
                        bytes, Dialect.CURRENT, FIRST_EVENT, (int) Math.min(declaredLength(), bytes.length()));
    }
}
