package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;
import org.atomscope.model.record.internal.SignalNames;

/** A process goes out of view. The status is its exit status, or the signal that killed it. */
public record ProcessEndEntry(Stamp stamp, int process, How how, int status) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(2, ProcessEndEntry::read, "process", "end", "status");

    /** Why it is no longer recorded. */
    public enum How {
        EXITED,
        KILLED,
        LET_GO,
        UNKNOWN
    }

    private static ProcessEndEntry read(Stamp stamp, ByteReader in) {
        return new ProcessEndEntry(stamp, in.i32(), in.choice(How.values()), in.i32());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process).u8(how.ordinal()).i32(status);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.PROCESS;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return switch (how) {
            case EXITED -> "Exited with status " + status;
            case KILLED -> "Killed by " + SignalNames.of(status);
            case LET_GO -> "Let go while still running";
            case UNKNOWN -> "Ended";
        };
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("process", process).choice("end", how).put("status", status);
    }
}
