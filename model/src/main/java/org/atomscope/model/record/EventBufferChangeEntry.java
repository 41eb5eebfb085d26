package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** An {@code LV2_Event_Buffer} struct before and after a change that is not allowed. */
public record EventBufferChangeEntry(Stamp stamp, int port, Bytes before, Bytes after) implements Entry {
    static final int KIND = 10;

    static EventBufferChangeEntry read(Stamp stamp, ByteReader in) {
        return new EventBufferChangeEntry(stamp, in.i32(), in.bytes(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).bytes(before).bytes(after);
    }
}
