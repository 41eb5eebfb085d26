package org.atomscope.model.record.internal;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;

/** The first NaN or infinity that the runner saw on an audio, CV or control port: before run() on an input, else after. */
public record NotFiniteEntry(Stamp stamp, int port, int frame, float value) implements DescribedEntry {
    public static final EntryKind KIND = new EntryKind(41, NotFiniteEntry::read, "sample");

    private static NotFiniteEntry read(Stamp stamp, ByteReader in) {
        return new NotFiniteEntry(stamp, in.i32(), in.i32(), in.f32());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).i32(frame).f32(value);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.INCIDENT;
    }

    @Override
    public int portIndex() {
        return port;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return "The port holds " + value + (frame == 0 ? "" : " at frame " + Integer.toUnsignedString(frame));
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("sample", Integer.toUnsignedLong(frame));
    }
}
