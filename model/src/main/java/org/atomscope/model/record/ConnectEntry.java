package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/**
 * A message port as {@code run()} found it, when that differs from the time before.
 *
 * @param realSize of the buffer, or 0 if the host does not tell
 * @param presetType from the header that the host left in an output
 */
public record ConnectEntry(Stamp stamp, int port, long address, int realSize, int presetType, int presetSize)
        implements Entry {
    static final int KIND = 8;

    static ConnectEntry read(Stamp stamp, ByteReader in) {
        return new ConnectEntry(stamp, in.i32(), in.i64(), in.i32(), in.i32(), in.i32());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).i64(address).i32(realSize).i32(presetType).i32(presetSize);
    }
}
