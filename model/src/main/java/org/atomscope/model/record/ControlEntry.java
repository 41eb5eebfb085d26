package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

/** An input control port has a new value. */
public record ControlEntry(Stamp stamp, int port, float value) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(11, ControlEntry::read, "value");

    private static ControlEntry read(Stamp stamp, ByteReader in) {
        return new ControlEntry(stamp, in.i32(), in.f32());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).f32(value);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.CONTROL;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return phrases.payload();
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("value", value);
    }

    @Override
    public int portIndex() {
        return port;
    }

    @Override
    public Float controlValue(UriSpace space) {
        return value;
    }
}
