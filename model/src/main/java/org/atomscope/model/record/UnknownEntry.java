package org.atomscope.model.record;

import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

/** An entry of a kind from a later version. It keeps its place in the numbering, and is otherwise skipped. */
public record UnknownEntry(Stamp stamp, int kind, Bytes payload) implements DescribedEntry {
    @Override
    public void writePayload(ByteWriter out) {
        out.raw(payload);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.UNKNOWN;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return "An entry of kind " + kind + ", from a later version";
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("hex", payload.hex());
    }
}
