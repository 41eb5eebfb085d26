package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** A line that the plugin or its UI logged. The type is an ID, such as that of {@code log:Error}. */
public record LogEntry(Stamp stamp, int type, String text) implements Entry {
    static final int KIND = 15;

    static LogEntry read(Stamp stamp, ByteReader in) {
        return new LogEntry(stamp, in.i32(), in.string());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(type).string(text);
    }
}
