package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** An option that the host gave. The value has been given an atom header. */
public record OptionEntry(Stamp stamp, int context, int subject, int key, Bytes atom) implements Entry {
    static final int KIND = 16;

    static OptionEntry read(Stamp stamp, ByteReader in) {
        return new OptionEntry(stamp, in.i32(), in.i32(), in.i32(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(context).i32(subject).i32(key).bytes(atom);
    }
}
