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

/** An option that the host gave. The value has been given an atom header. */
public record OptionEntry(Stamp stamp, int context, int subject, int key, Bytes atom) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(16, OptionEntry::read, "key", "context", "subject");

    private static OptionEntry read(Stamp stamp, ByteReader in) {
        return new OptionEntry(stamp, in.i32(), in.i32(), in.i32(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(context).i32(subject).i32(key).bytes(atom);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.OPTION;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return "Option " + phrases.property(key);
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.id("key", key).put("context", context).put("subject", subject);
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
