package org.atomscope.model.record.internal;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.Stamp;

/** What the runner was told, as far as no other entry shows it and a replay needs it. */
public record ScriptEntry(Stamp stamp, Type type, int value, String text, Bytes data) implements SilentEntry {
    public static final EntryKind KIND = new EntryKind(40, ScriptEntry::read);

    /** Audio outputs share the buffers of inputs. */
    public static final int IN_PLACE = 1;

    /** Jobs and {@code save()} run beside {@code run()}. */
    public static final int CONCURRENT = 2;

    /** The order is that of the file format. */
    public enum Type {
        /** The value holds {@link #IN_PLACE} and {@link #CONCURRENT}. */
        CONDITIONS,
        /** The audio inputs get the kind of signal {@code value} from now on, or the file {@code text}. */
        SIGNAL,
        /** The state that the next {@code save()} stores is kept under the name {@code text}. */
        SAVE,
        /** The next {@code restore()} gets the state {@code text}, without its property {@code value} unless that is -1. */
        RESTORE_SAVED,
        /** The same, with its files in another folder. */
        RESTORE_MOVED,
        /** A {@code restore()} between such an entry of value 1 and the next, of value 0, gets the default state. */
        RESTORE_DEFAULT,
        /** The data are those of the file {@code text}, from the byte {@code value} on. */
        FILE,
        /** A plugin was given the file {@code text}, which existed and is not carried. */
        NEEDS_FILE,
        /** The runner waited for {@code value} milliseconds. */
        PAUSE
    }

    private static ScriptEntry read(Stamp stamp, ByteReader in) {
        return new ScriptEntry(stamp, in.choice(Type.values()), in.i32(), in.string(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.u8(type.ordinal()).i32(value).string(text).bytes(data);
    }
}
