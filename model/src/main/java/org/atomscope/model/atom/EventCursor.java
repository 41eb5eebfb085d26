package org.atomscope.model.atom;

import org.atomscope.model.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Steps over the events of a Sequence or an event buffer without decoding them. It needs no URIs, trusts no size, and
 * always advances.
 */
public final class EventCursor {
    /** No host issues IDs this high, and no sound time stamp has a small number other than 0 in its upper half. */
    private static final int PLAUSIBLE_TYPES = 1 << 20;

    private final Bytes buffer;
    private final Dialect dialect;
    private final int end;
    private long next;
    private int offset = -1;
    private int atomOffset;
    private long stamp;

    /**
     * A cursor before the first event.
     *
     * @param dialect {@code CURRENT} for a Sequence, {@code DRAFT} for an event buffer
     * @param start where the first event is
     */
    public EventCursor(Bytes buffer, Dialect dialect, int start, int end) {
        this.buffer = buffer;
        this.dialect = dialect;
        this.end = end;
        this.next = start;
    }

    /** Moves to the next event whose time stamp and header are both there. Its body may be cut short. */
    public boolean next() {
        boolean bare = dialect == Dialect.CURRENT && isBareAtom(next);
        long header = bare ? next : next + 8;
        if (header + dialect.headerSize() > end) {
            return false;
        }
        offset = (int) next;
        atomOffset = (int) header;
        if (!bare) {
            stamp = buffer.i64(offset);
        }
        long length = header - offset + dialect.headerSize() + dialect.sizeAt(buffer, atomOffset);
        next = offset + Dialect.CURRENT.pad(length);
        return true;
    }

    /** Where the present event starts. */
    public int offset() {
        return offset;
    }

    /** Decodes the present event, whose container has this timing. */
    public Event event(AtomDecoder decoder, Event.Timing timing) {
        return event(new AtomReader(decoder, buffer), timing, 0);
    }

    /** Once {@link #next()} has failed: the damage if bytes are left that are too few for an event, else null. */
    public @Nullable Damage remnant() {
        return AtomReader.remnant(next, end, "an event");
    }

    Event event(AtomReader reader, Event.Timing timing, int depth) {
        Atom atom = reader.child(atomOffset, end, depth);
        if (atomOffset == offset) {
            return new Event(Event.Timing.MISSING, timing == Event.Timing.FRAMES ? stamp : 0, atom, offset);
        }
        return new Event(timing, stamp, atom, offset);
    }

    /** Whether the place of a time stamp holds an atom's header, and that atom ends where something else can start. */
    private boolean isBareAtom(long at) {
        if (!isHeader(at) || buffer.i32((int) at) == 0) {
            return false;
        }
        long after = at + 8 + dialect.pad(buffer.u32((int) at));
        return after >= end || isHeader(after) || isHeader(after + 8);
    }

    private boolean isHeader(long at) {
        if (at + 8 > end) {
            return false;
        }
        int type = buffer.i32((int) at + 4);
        return type > 0 && type < PLAUSIBLE_TYPES && at + 8 + buffer.u32((int) at) <= end;
    }
}
