package org.atomscope.capture.edit;

import java.util.List;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Event;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;

/** Packs events into the buffer of a port, without looking into their atoms. */
final class Buffers {
    private static final int SEQUENCE_HEADER = 16;

    /** An event as it will lie in a buffer: its time stamp, if it has one, and then its atom. */
    record Packed(Event event, Bytes bytes) {
        static Packed recorded(Event event) {
            return new Packed(event, event.atom().buffer().slice(event.range()));
        }

        static Packed edited(PlacedEvent placed, Bytes atom) {
            ByteWriter out = new ByteWriter();
            if (placed.target().isTimed()) {
                out.i64(placed.event().stamp());
            }
            return new Packed(placed.event(), out.raw(atom).toBytes());
        }

        boolean inBeats() {
            return event.timing() == Event.Timing.BEATS;
        }

        boolean isLaterThan(Packed other) {
            return event.frame() != other.event.frame()
                    ? event.frame() > other.event.frame()
                    : event.beat() > other.event.beat() || event.subframes() > other.event.subframes();
        }
    }

    private Buffers() {}

    /** What stands before the first event, for a port that had no buffer in a cycle. Its sizes are still to be set. */
    static Bytes header(Layout layout, boolean beats, UriMap uris) {
        ByteWriter out = new ByteWriter();
        if (layout == Layout.SEQUENCE) {
            out.i32(0)
                    .i32(uris.map(Lv2.ATOM + "Sequence"))
                    .i32(beats ? uris.map(Lv2.UNITS_BEAT) : 0)
                    .i32(0);
        } else if (layout == Layout.EVENT_BUFFER) {
            out.i64(0).u16(EventBuffer.HEADER_SIZE).u16(0).i32(0).i32(0).i32(0);
        }
        return out.toBytes();
    }

    static int headerSize(Layout layout) {
        return switch (layout) {
            case SEQUENCE -> SEQUENCE_HEADER;
            case EVENT_BUFFER -> EventBuffer.HEADER_SIZE;
            case ATOM, DRAFT_ATOM -> 0;
        };
    }

    /** Takes the header from the start of {@code like}. A buffer that is one atom must be given exactly one event. */
    static Bytes pack(Layout layout, Bytes like, List<Packed> events) {
        int header = headerSize(layout);
        if (header == 0) {
            return events.get(0).bytes();
        }
        ByteWriter out = new ByteWriter().raw(like.slice(0, header));
        events.forEach(event -> out.raw(event.bytes()).pad(8));
        if (layout == Layout.SEQUENCE) {
            out.setI32(0, out.length() - 8);
        } else {
            int size = out.length() - header;
            out.setI32(12, events.size());
            out.setI32(16, Math.max(like.i32(16), size));
            out.setI32(20, size);
        }
        return out.toBytes();
    }
}
