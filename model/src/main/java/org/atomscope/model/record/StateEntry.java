package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** A state property is stored or retrieved. The value has been given an atom header. */
public record StateEntry(Stamp stamp, boolean retrieved, int key, int flags, int status, Bytes atom) implements Entry {
    static final int KIND = 14;

    /** The flag for plain old data. */
    public static final int POD = 1;

    static StateEntry read(Stamp stamp, ByteReader in) {
        return new StateEntry(stamp, in.u8() != 0, in.i32(), in.i32(), in.i32(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.u8(retrieved ? 1 : 0).i32(key).i32(flags).i32(status).bytes(atom);
    }
}
