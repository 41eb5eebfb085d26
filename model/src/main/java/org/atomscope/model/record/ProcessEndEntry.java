package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** A process goes out of view. The status is its exit status, or the signal that killed it. */
public record ProcessEndEntry(Stamp stamp, int process, How how, int status) implements Entry {
    static final int KIND = 2;

    /** Why it is no longer recorded. */
    public enum How {
        EXITED,
        KILLED,
        LET_GO,
        UNKNOWN
    }

    static ProcessEndEntry read(Stamp stamp, ByteReader in) {
        return new ProcessEndEntry(stamp, in.i32(), in.choice(How.values()), in.i32());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process).u8(how.ordinal()).i32(status);
    }
}
