package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

/** An {@code LV2_Event_Buffer} struct before and after a change that is not allowed. */
public record EventBufferChangeEntry(Stamp stamp, int port, Bytes before, Bytes after) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(10, EventBufferChangeEntry::read, "before", "after");

    private static EventBufferChangeEntry read(Stamp stamp, ByteReader in) {
        return new EventBufferChangeEntry(stamp, in.i32(), in.bytes(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).bytes(before).bytes(after);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.BUFFER;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return "The event buffer's header changed";
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("before", before.hex()).put("after", after.hex());
    }

    @Override
    public int portIndex() {
        return port;
    }

    @Override
    public Bytes content() {
        return after;
    }
}
