package org.atomscope.model.record;

import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** An entry of a kind from a later version. It keeps its place in the numbering, and is otherwise skipped. */
public record UnknownEntry(Stamp stamp, int kind, Bytes payload) implements Entry {
    @Override
    public void writePayload(ByteWriter out) {
        out.raw(payload);
    }
}
