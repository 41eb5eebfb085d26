package org.atomscope.capture.runner;

import java.util.List;
import org.atomscope.capture.port.BufferPacker;
import org.atomscope.capture.port.PortLayout;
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

/** The sizes and empty contents of the runner's message ports. */
final class PortBuffers {
    private static final int SMALLEST = 32;

    /** The draft names no type for an output's preset, so this is one that no plugin writes. */
    private static final String UNWRITTEN = "urn:atomscope:unwritten";

    private static final int MAX_DRAFT_BODY = 0xFFFF;

    private PortBuffers() {}

    /** The real size of a buffer: the capacity, or what the port asks for and some extra bytes. */
    static int size(Port port, int capacity, int extra) {
        long asked = Dialect.CURRENT.pad(Math.min(Integer.toUnsignedLong(port.minimumSize()), 1 << 30));
        int size = (int) Math.max(Math.max(capacity, SMALLEST), asked == 0 ? 0 : asked + extra);
        return switch (PortLayout.of(port)) {
            case SEQUENCE, ATOM -> size;
            case EVENT_BUFFER -> EventBuffer.HEADER_SIZE + size;
            case DRAFT_ATOM -> Dialect.DRAFT.headerSize() + MAX_DRAFT_BODY;
        };
    }

    /** An input with nothing to say, or an output's preset. */
    static Bytes blank(Port port, int size, RunnerUris uris) {
        ByteWriter out = new ByteWriter();
        boolean input = port.direction() == Direction.IN;
        Layout layout = PortLayout.of(port);
        if (layout == Layout.EVENT_BUFFER || (input && layout == Layout.SEQUENCE)) {
            return BufferPacker.of(layout, false, uris::id).finish();
        } else if (layout == Layout.DRAFT_ATOM) {
            out.u16(input ? 0 : uris.id(UriMap.EVENT_CONTEXT, UNWRITTEN)).u16(input ? 0 : MAX_DRAFT_BODY);
        } else if (input) {
            String type = port.bufferTypes().get(0);
            Bytes body = emptyBody(type, uris);
            out.i32(body.length()).i32(uris.id(type)).raw(body);
        } else {
            out.i32(size - Dialect.CURRENT.headerSize()).i32(uris.id(Lv2.ATOM + "Chunk"));
        }
        return out.toBytes();
    }

    /** A port must hold an atom of a type that it declares, even before anything is sent. */
    private static Bytes emptyBody(String typeUri, RunnerUris uris) {
        AtomType type = AtomType.of(Dialect.CURRENT, typeUri);
        if (type == AtomType.VECTOR || type == AtomType.SOUND) {
            return new ByteWriter()
                    .i32(Float.BYTES)
                    .i32(uris.id(Lv2.ATOM + "Float"))
                    .toBytes();
        }
        int size =
                switch (type) {
                    case STRING, PATH, URI -> 1;
                    case LITERAL -> 9;
                    case OBJECT, BLANK, RESOURCE -> 8;
                    default -> Math.max(type.fixedSize(), 0);
                };
        return Bytes.wrap(new byte[size]);
    }

    /** The events in an output; none if the plugin left the preset there, or wrote no Sequence where one belongs. */
    static List<Event> events(Port port, int size, Bytes output, RunnerUris uris) {
        Layout layout = PortLayout.of(port);
        if (layout == Layout.EVENT_BUFFER) {
            return new EventBuffer(output).events(uris.decoder(Dialect.DRAFT));
        }
        Atom atom = uris.decoder(layout.dialect()).decode(output);
        if (layout == Layout.SEQUENCE) {
            return atom instanceof SequenceAtom sequence ? sequence.events() : List.of();
        }
        boolean preset = UNWRITTEN.equals(atom.typeUri()) || (atom.type() == AtomType.CHUNK && output.length() == size);
        return preset || atom.type() == AtomType.NULL ? List.of() : List.of(Event.atFrame(0, atom));
    }
}
