package org.atomscope.capture.runner;

import java.util.List;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;

/** The sizes and layouts of the runner's message ports. */
final class PortBuffers {
    static final String SEQUENCE = Lv2.ATOM + "Sequence";

    /** The draft names no type for an output's preset, so this is one that no plugin writes. */
    private static final String UNWRITTEN = "urn:atomscope:unwritten";

    private static final int MAX_DRAFT_BODY = 0xFFFF;

    private PortBuffers() {}

    static Layout layout(Port port) {
        return switch (port.type()) {
            case ATOM ->
                port.bufferTypes().isEmpty() || port.bufferTypes().contains(SEQUENCE) ? Layout.SEQUENCE : Layout.ATOM;
            case EVENT -> Layout.EVENT_BUFFER;
            default -> Layout.DRAFT_ATOM;
        };
    }

    /** The real size of a buffer: the room behind its header is the capacity, or what the port asks for. */
    static int size(Port port, int capacity) {
        long asked = Math.min(Integer.toUnsignedLong(port.minimumSize()), 1 << 30);
        int room = (int) Dialect.CURRENT.pad(Math.max(capacity, asked));
        return switch (layout(port)) {
            case SEQUENCE, ATOM -> Dialect.CURRENT.headerSize() + room;
            case EVENT_BUFFER -> EventBuffer.HEADER_SIZE + room;
            case DRAFT_ATOM -> Dialect.DRAFT.headerSize() + MAX_DRAFT_BODY;
        };
    }

    /** An input with nothing to say, or an output's preset. */
    static Bytes blank(Port port, int size, RunnerUris uris) {
        ByteWriter out = new ByteWriter();
        boolean input = port.direction() == Direction.IN;
        Layout layout = layout(port);
        if (layout == Layout.EVENT_BUFFER) {
            eventHeader(out, 0);
        } else if (layout == Layout.DRAFT_ATOM) {
            out.u16(input ? 0 : uris.id(UriMap.EVENT_CONTEXT, UNWRITTEN)).u16(input ? 0 : MAX_DRAFT_BODY);
        } else if (!input) {
            out.i32(size - Dialect.CURRENT.headerSize()).i32(uris.id(Lv2.ATOM + "Chunk"));
        } else if (layout == Layout.SEQUENCE) {
            out.i32(8).i32(uris.id(SEQUENCE)).i64(0);
        } else {
            String type = port.bufferTypes().get(0);
            int body = AtomType.of(Dialect.CURRENT, type).fixedSize();
            out.i32(Math.max(body, 0)).i32(body < 0 ? 0 : uris.id(type)).raw(Bytes.wrap(new byte[Math.max(body, 0)]));
        }
        return out.toBytes();
    }

    /** Starts an event buffer. The runner fills in its data pointer and capacity. */
    static void eventHeader(ByteWriter out, int events) {
        out.i64(0).u16(EventBuffer.HEADER_SIZE).u16(0).i32(events).i32(0).i32(0);
    }

    /** The events in an output; none if the plugin left the preset there, or wrote no Sequence where one belongs. */
    static List<Event> events(Port port, Bytes output, RunnerUris uris) {
        Layout layout = layout(port);
        if (layout == Layout.EVENT_BUFFER) {
            return new EventBuffer(output).events(uris.decoder(Dialect.DRAFT));
        }
        Atom atom = uris.decoder(layout.dialect()).decode(output);
        if (layout == Layout.SEQUENCE) {
            return atom instanceof SequenceAtom sequence ? sequence.events() : List.of();
        }
        boolean preset =
                UNWRITTEN.equals(atom.typeUri()) || (atom.type() == AtomType.CHUNK && atom.size() >= Host.MIN_CAPACITY);
        return preset || atom.type() == AtomType.NULL ? List.of() : List.of(Event.atFrame(0, atom));
    }
}
