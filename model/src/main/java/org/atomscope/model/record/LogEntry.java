package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;
import org.atomscope.model.uri.Prefixes;

/** A line that the plugin or its UI logged. The type is an ID, such as that of {@code log:Error}. */
public record LogEntry(Stamp stamp, int type, String text) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(15, LogEntry::read, "level", "text");

    private static LogEntry read(Stamp stamp, ByteReader in) {
        return new LogEntry(stamp, in.i32(), in.string());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(type).string(text);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.LOG;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return Prefixes.localName(record.space().name(type)) + ": " + text.strip();
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.id("level", type).put("text", text);
    }

    @Override
    public String searchText() {
        return text.stripTrailing();
    }
}
