package org.atomscope.model.record.internal;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.Stamp;

/** The indices of all ports that are NULL from the stamp's {@code run()} on. Before the first such entry, none is. */
public record UnconnectedEntry(Stamp stamp, List<Integer> ports) implements SilentEntry {
    public static final EntryKind KIND = new EntryKind(24, UnconnectedEntry::read);

    private static UnconnectedEntry read(Stamp stamp, ByteReader in) {
        return new UnconnectedEntry(stamp, in.list(in::i32));
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.list(ports, out::i32);
    }
}
