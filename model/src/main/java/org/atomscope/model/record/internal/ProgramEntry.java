package org.atomscope.model.record.internal;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;

/** The host calls {@code select_program()} of kxstudio's programs interface. */
public record ProgramEntry(Stamp stamp, int bank, int program) implements DescribedEntry {
    public static final EntryKind KIND = new EntryKind(22, ProgramEntry::read, "bank", "program");

    private static ProgramEntry read(Stamp stamp, ByteReader in) {
        return new ProgramEntry(stamp, in.i32(), in.i32());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(bank).i32(program);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.PROGRAM;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return "Select program " + Integer.toUnsignedString(program) + " of bank " + Integer.toUnsignedString(bank);
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("bank", Integer.toUnsignedLong(bank)).put("program", Integer.toUnsignedLong(program));
    }
}
