package org.atomscope.model.record;

import java.util.Map;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;

/** A fact about a blob reference or a type-0 event. */
public record ReferenceEntry(Stamp stamp, Bytes payload) implements OwnershipEntry {
    static final int KIND = 32;

    static ReferenceEntry read(Stamp stamp, ByteReader in) {
        return new ReferenceEntry(stamp, in.raw(in.remaining()));
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.raw(payload);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.REFERENCE;
    }

    @Override
    public String summary(Catalog catalog) {
        return Text.hex(payload, 16);
    }

    @Override
    public Map<String, Object> details(Catalog catalog) {
        return Map.of("hex", payload.hex());
    }
}
