package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;
import org.atomscope.model.record.internal.SignalNames;

/** The call that the stamp names crashed or hung. The stack is 0 if there is none. */
public record FaultEntry(Stamp stamp, int process, boolean hung, int signal, int stack) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(18, FaultEntry::read, "cause", "signal", "stack");

    private static FaultEntry read(Stamp stamp, ByteReader in) {
        return new FaultEntry(stamp, in.i32(), in.u8() != 0, in.i32(), in.i32());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process).u8(hung ? 1 : 0).i32(signal).i32(stack);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.FAULT;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return (hung ? "Hung" : "Crashed") + " in " + stamp.call().words()
                + (signal == 0 ? "" : " with " + SignalNames.of(signal));
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("cause", hung ? "hung" : "crashed").put("signal", signal).stack("stack", stack);
    }
}
