package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.SilentEntry;

/** Calls of {@code run()} of one length, from the stamp's cycle on. */
public record CyclesEntry(Stamp stamp, int frames, int count) implements SilentEntry {
    static final EntryKind KIND = new EntryKind(7, CyclesEntry::read);

    private static CyclesEntry read(Stamp stamp, ByteReader in) {
        return new CyclesEntry(stamp, in.i32(), in.i32());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(frames).i32(count);
    }
}
