package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** Calls of {@code run()} of one length, from the stamp's cycle on. */
public record CyclesEntry(Stamp stamp, int frames, int count) implements Entry {
    static final int KIND = 7;

    static CyclesEntry read(Stamp stamp, ByteReader in) {
        return new CyclesEntry(stamp, in.i32(), in.i32());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(frames).i32(count);
    }
}
