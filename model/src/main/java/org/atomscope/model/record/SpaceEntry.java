package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.SilentEntry;

/** One numbering of URIs. A host may have several. */
public record SpaceEntry(Stamp stamp, int space, int traits) implements SilentEntry {
    static final EntryKind KIND = new EntryKind(3, SpaceEntry::read);

    /** The event context has numbers of its own. */
    public static final int DISTINCT_CONTEXTS = 1;

    /** Every ID that was issued is in the capture. */
    public static final int COMPLETE = 2;

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    private static SpaceEntry read(Stamp stamp, ByteReader in) {
        return new SpaceEntry(stamp, in.i32(), in.i32());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(space).i32(traits);
    }

    @Override
    public boolean isDefinition() {
        return true;
    }
}
