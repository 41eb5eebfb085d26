package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** An input control port has a new value. */
public record ControlEntry(Stamp stamp, int port, float value) implements Entry {
    static final int KIND = 11;

    static ControlEntry read(Stamp stamp, ByteReader in) {
        return new ControlEntry(stamp, in.i32(), in.f32());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).f32(value);
    }
}
