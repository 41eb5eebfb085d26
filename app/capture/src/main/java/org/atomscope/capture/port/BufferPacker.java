package org.atomscope.capture.port;

import java.util.function.ToIntFunction;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.uri.Lv2;

/** Packs events into a Sequence or an event buffer, without looking into their atoms. */
public final class BufferPacker {
    private final Layout layout;
    private final Bytes header;
    private final ByteWriter out = new ByteWriter();
    private int count;

    /** Takes the header from the start of another buffer. */
    public BufferPacker(Layout layout, Bytes like) {
        this.layout = layout;
        this.header = like.slice(0, PortLayout.headerSize(layout));
        out.raw(header);
    }

    /** A new buffer, whose header gets its IDs from a map. */
    public static BufferPacker of(Layout layout, boolean beats, ToIntFunction<String> ids) {
        ByteWriter header = new ByteWriter();
        if (layout == Layout.SEQUENCE) {
            header.i32(0).i32(ids.applyAsInt(PortLayout.SEQUENCE));
            header.i32(beats ? ids.applyAsInt(Lv2.UNITS_BEAT) : 0).i32(0);
        } else if (layout == Layout.EVENT_BUFFER) {
            header.i64(0).u16(EventBuffer.HEADER_SIZE).u16(0).i32(0).i32(0).i32(0);
        }
        return new BufferPacker(layout, header.toBytes());
    }

    /**
     * Adds an event, and returns the offset of its atom.
     *
     * @param stamped false to leave out the time of an event that had none. Only a Sequence's later events can lack it
     */
    public int add(long stamp, boolean stamped, Bytes atom) {
        if (stamped || count == 0 || layout == Layout.EVENT_BUFFER) {
            out.pad(8).i64(stamp);
        }
        return add(atom);
    }

    /** Adds bytes as they are, such as an event with its time stamp, and returns their offset. */
    public int add(Bytes event) {
        count++;
        return out.pad(8).raw(event).length() - event.length();
    }

    /** How large the buffer is so far, with the padding of its last event. */
    public int length() {
        return (out.length() + 7) & -8;
    }

    public Bytes finish() {
        out.pad(8);
        return finishUnpadded();
    }

    /** Ends right after the last event, as befits an atom that claims more bytes than it has. */
    public Bytes finishUnpadded() {
        if (layout == Layout.SEQUENCE) {
            out.setI32(0, out.length() - 8);
        } else if (layout == Layout.EVENT_BUFFER) {
            int size = out.length() - header.length();
            out.setI32(12, count);
            out.setI32(16, Math.max(header.i32(16), size));
            out.setI32(20, size);
        }
        return out.toBytes();
    }
}
