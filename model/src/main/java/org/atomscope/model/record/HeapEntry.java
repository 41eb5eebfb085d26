package org.atomscope.model.record;

import java.util.Map;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;

/** A fact about heap blocks. */
public record HeapEntry(Stamp stamp, Bytes payload) implements OwnershipEntry {
    static final int KIND = 33;

    static HeapEntry read(Stamp stamp, ByteReader in) {
        return new HeapEntry(stamp, in.raw(in.remaining()));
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
        return RecordKind.HEAP;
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
