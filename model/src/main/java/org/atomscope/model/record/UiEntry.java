package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** What a UI wrote (in), or was told by {@code port_event} (out). */
public record UiEntry(Stamp stamp, int port, int space, int protocol, Direction direction, Bytes bytes)
        implements Entry {
    static final int KIND = 12;

    static UiEntry read(Stamp stamp, ByteReader in) {
        return new UiEntry(stamp, in.i32(), in.i32(), in.i32(), in.choice(Direction.values()), in.bytes());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).i32(space).i32(protocol).u8(direction.ordinal()).bytes(bytes);
    }
}
