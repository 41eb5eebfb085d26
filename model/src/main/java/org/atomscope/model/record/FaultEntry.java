package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** The call that the stamp names crashed or hung. The stack is 0 if there is none. */
public record FaultEntry(Stamp stamp, int process, boolean hung, int signal, int stack) implements Entry {
    static final int KIND = 18;

    static FaultEntry read(Stamp stamp, ByteReader in) {
        return new FaultEntry(stamp, in.i32(), in.u8() != 0, in.i32(), in.i32());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process).u8(hung ? 1 : 0).i32(signal).i32(stack);
    }
}
