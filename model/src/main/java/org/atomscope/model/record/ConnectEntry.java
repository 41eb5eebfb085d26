package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Text;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

/**
 * A message port as {@code run()} found it, when that differs from the time before.
 *
 * @param realSize of the buffer, or 0 if the host does not tell
 * @param presetType from the header that the host left in an output
 */
public record ConnectEntry(Stamp stamp, int port, long address, int realSize, int presetType, int presetSize)
        implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(8, ConnectEntry::read, "address", "capacity");

    private static ConnectEntry read(Stamp stamp, ByteReader in) {
        return new ConnectEntry(stamp, in.i32(), in.i64(), in.i32(), in.i32(), in.i32());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).i64(address).i32(realSize).i32(presetType).i32(presetSize);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.CONNECT;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return "Connected at 0x" + Long.toHexString(address)
                + (presetSize == 0 ? "" : ", with room for " + Text.count(Integer.toUnsignedLong(presetSize), "byte"));
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.address("address", address).put("capacity", realSize == 0 ? null : Integer.toUnsignedLong(realSize));
    }

    @Override
    public int portIndex() {
        return port;
    }
}
