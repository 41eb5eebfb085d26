package org.atomscope.model.record.internal;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;

/** The plugin had the host map or make a path. The result is empty if the host gave none. */
public record PathEntry(Stamp stamp, Function function, String given, String result) implements DescribedEntry {
    public static final EntryKind KIND = new EntryKind(21, PathEntry::read, "function", "given", "result");

    /** A function of state:mapPath or state:makePath. */
    public enum Function {
        ABSTRACT("abstract_path"),
        ABSOLUTE("absolute_path"),
        MAKE("path");

        private final String symbol;

        Function(String symbol) {
            this.symbol = symbol;
        }
    }

    private static PathEntry read(Stamp stamp, ByteReader in) {
        return new PathEntry(stamp, in.choice(Function.values()), in.string(), in.string());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.u8(function.ordinal()).string(given).string(result);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.PATH;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return function.symbol + "(" + given + ") gives " + (result.isEmpty() ? "nothing" : result);
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.choice("function", function).put("given", given).put("result", result);
    }
}
