package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;
import org.jspecify.annotations.Nullable;

/** A state property is stored or retrieved. The value has been given an atom header. */
public record StateEntry(Stamp stamp, boolean retrieved, int key, int flags, int status, Bytes atom)
        implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(14, StateEntry::read, "access", "key", "flags", "status");

    /** The flag for plain old data. */
    public static final int POD = 1;

    private static StateEntry read(Stamp stamp, ByteReader in) {
        return new StateEntry(stamp, in.u8() != 0, in.i32(), in.i32(), in.i32(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.u8(retrieved ? 1 : 0).i32(key).i32(flags).i32(status).bytes(atom);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.STATE;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return (retrieved ? "Restore " : "Save ") + phrases.property(key);
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("access", retrieved ? "retrieve" : "store")
                .id("key", key)
                .put("flags", flags)
                .put("status", status);
    }

    @Override
    public Bytes content() {
        return atom;
    }

    @Override
    public @Nullable Atom decodeAtom(UriSpace space) {
        return atom.length() == 0 ? null : space.decoder(Dialect.CURRENT).decode(atom);
    }

    @Override
    public int propertyId() {
        return key;
    }
}
