package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Text;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

/** Records of a process, or of all for process 0, are missing here. */
public record GapEntry(Stamp stamp, int process, Cause cause, long lost) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(17, GapEntry::read, "cause", "lost");

    /** Why they are missing. */
    public enum Cause {
        RING_FULL,
        NOT_KEPT,
        DAMAGED_CHUNK
    }

    private static GapEntry read(Stamp stamp, ByteReader in) {
        return new GapEntry(stamp, in.i32(), in.choice(Cause.values()), in.i64());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process).u8(cause.ordinal()).i64(lost);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.GAP;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return Text.count(lost, "record")
                + switch (cause) {
                    case RING_FULL -> " dropped: the recorder fell behind";
                    case NOT_KEPT -> " not kept";
                    case DAMAGED_CHUNK -> " lost in a damaged chunk";
                };
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.choice("cause", cause).put("lost", lost);
    }
}
