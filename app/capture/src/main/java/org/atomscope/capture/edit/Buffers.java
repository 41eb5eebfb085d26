package org.atomscope.capture.edit;

import java.util.List;
import org.atomscope.capture.port.BufferPacker;
import org.atomscope.capture.port.PortLayout;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.uri.UriMap;

/** The buffers of a capture that is being edited. */
final class Buffers {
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

    /** What stands before the first event, for a port that had no buffer in a cycle. */
    static Bytes header(Layout layout, boolean beats, UriMap uris) {
        return BufferPacker.of(layout, beats, uris::map).finish();
    }

    /** Takes the header from the start of {@code like}. A buffer that is one atom must be given exactly one event. */
    static Bytes pack(Layout layout, Bytes like, List<Packed> events) {
        if (PortLayout.headerSize(layout) == 0) {
            return events.get(0).bytes();
        }
        BufferPacker packer = new BufferPacker(layout, like);
        events.forEach(event -> packer.add(event.bytes()));
        return packer.finish();
    }
}
