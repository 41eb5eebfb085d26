package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** Records of a process, or of all for process 0, are missing here. */
public record GapEntry(Stamp stamp, int process, Cause cause, long lost) implements Entry {
    static final int KIND = 17;

    /** Why they are missing. */
    public enum Cause {
        RING_FULL,
        NOT_KEPT,
        DAMAGED_CHUNK
    }

    static GapEntry read(Stamp stamp, ByteReader in) {
        return new GapEntry(stamp, in.i32(), in.choice(Cause.values()), in.i64());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process).u8(cause.ordinal()).i64(lost);
    }
}
