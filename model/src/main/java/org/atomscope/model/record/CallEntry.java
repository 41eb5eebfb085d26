package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** The call that the stamp names begins or returns. */
public record CallEntry(Stamp stamp, boolean returned, int status, String detail) implements Entry {
    static final int KIND = 6;

    static CallEntry read(Stamp stamp, ByteReader in) {
        return new CallEntry(stamp, in.u8() != 0, in.i32(), in.string());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.u8(returned ? 1 : 0).i32(status).string(detail);
    }
}
