package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;
import org.jspecify.annotations.Nullable;

/** A step of a worker job. The steps of one job share its number; 0 is unpaired. */
public record WorkEntry(Stamp stamp, Step step, int status, long job, Bytes bytes) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(13, WorkEntry::read, "job", "status");

    private static final Step[] STEPS = Step.values();

    /** The steps in the order in which they happen, then the two ways to fail. */
    public enum Step {
        SCHEDULED,
        BEGUN,
        RESPONDED,
        DELIVERED,
        JOB_REFUSED,
        RESPONSE_REFUSED
    }

    private static WorkEntry read(Stamp stamp, ByteReader in) {
        return new WorkEntry(stamp, in.choice(STEPS), in.i32(), in.i64(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.u8(step.ordinal()).i32(status).i64(job).bytes(bytes);
    }

    @Override
    public RecordKind recordKind() {
        return switch (step) {
            case SCHEDULED -> RecordKind.WORK;
            case BEGUN -> RecordKind.WORK_BEGUN;
            case RESPONDED -> RecordKind.RESPONSE;
            case DELIVERED -> RecordKind.RESPONSE_DELIVERED;
            case JOB_REFUSED -> RecordKind.WORK_REFUSED;
            case RESPONSE_REFUSED -> RecordKind.RESPONSE_REFUSED;
        };
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        String number = job == 0 ? "" : " " + job;
        return switch (step) {
            case SCHEDULED -> "Job" + number + " scheduled: " + phrases.payload();
            case BEGUN -> "work() begins job" + number;
            case RESPONDED -> "Response to job" + number + ": " + phrases.payload();
            case DELIVERED -> "work_response() gets the response to job" + number;
            case JOB_REFUSED -> "Job" + number + " refused with status " + status;
            case RESPONSE_REFUSED -> "Response to job" + number + " refused with status " + status;
        };
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("job", job).put("status", status).content();
    }

    @Override
    public Bytes content() {
        return bytes;
    }

    /** The bytes count only if they look like exactly one atom. */
    @Override
    public @Nullable Atom decodeAtom(UriSpace space) {
        long spare = bytes.length() < 8 ? -1 : bytes.length() - 8 - bytes.u32(0);
        return spare >= 0 && spare < 8 && space.uri(bytes.i32(4)) != null
                ? space.decoder(Dialect.CURRENT).decode(bytes)
                : null;
    }

    @Override
    public String searchText() {
        return bytes.utf8();
    }
}
