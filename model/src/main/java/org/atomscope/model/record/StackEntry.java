package org.atomscope.model.record;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.internal.FileNames;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.SilentEntry;

/** A call stack, innermost frame first, to which other entries refer by its number. */
public record StackEntry(Stamp stamp, int stack, List<Frame> frames) implements SilentEntry {
    static final EntryKind KIND = new EntryKind(19, StackEntry::read);

    /** One frame. What is not known is empty or 0. */
    public record Frame(String function, String file, int line, String library, long offset) {
        /** For instance "load (sampler.c:120)", or "sampler.so+0x1a2b" without debug information. */
        public String describe() {
            String place = file.isEmpty()
                    ? FileNames.of(library) + "+0x" + Long.toHexString(offset)
                    : FileNames.of(file) + ":" + line;
            return function.isEmpty() ? place : function + " (" + place + ")";
        }

        void write(ByteWriter out) {
            out.string(function).string(file).i32(line).string(library).i64(offset);
        }
    }

    private static StackEntry read(Stamp stamp, ByteReader in) {
        return new StackEntry(
                stamp, in.i32(), in.list(() -> new Frame(in.string(), in.string(), in.i32(), in.string(), in.i64())));
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(stack).list(frames, frame -> frame.write(out));
    }

    @Override
    public boolean isDefinition() {
        return true;
    }
}
