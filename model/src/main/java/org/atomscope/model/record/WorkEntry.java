package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** A step of a worker job. The steps of one job share its number; 0 is unpaired. */
public record WorkEntry(Stamp stamp, Step step, int status, long job, Bytes bytes) implements Entry {
    static final int KIND = 13;

    /** The steps in the order in which they happen, then the two ways to fail. */
    public enum Step {
        SCHEDULED,
        BEGUN,
        RESPONDED,
        DELIVERED,
        JOB_REFUSED,
        RESPONSE_REFUSED
    }

    static WorkEntry read(Stamp stamp, ByteReader in) {
        return new WorkEntry(stamp, in.choice(Step.values()), in.i32(), in.i64(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.u8(step.ordinal()).i32(status).i64(job).bytes(bytes);
    }
}
