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
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** What a UI wrote (in), or was told by {@code port_event} (out). */
public record UiEntry(Stamp stamp, int port, int space, int protocol, Direction direction, Bytes bytes)
        implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(12, UiEntry::read, "protocol", "value");

    private static UiEntry read(Stamp stamp, ByteReader in) {
        return new UiEntry(stamp, in.i32(), in.i32(), in.i32(), in.choice(Direction.values()), in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).i32(space).i32(protocol).u8(direction.ordinal()).bytes(bytes);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.UI;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return phrases.payload();
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        Float value = record.controlValue();
        out.id("protocol", protocol).put("value", value);
        if (value == null) {
            out.content();
        }
    }

    @Override
    public int portIndex() {
        return port;
    }

    @Override
    public Direction travel() {
        return direction;
    }

    @Override
    public UriSpace uriSpace(Instance instance, Catalog catalog) {
        return catalog.space(space);
    }

    @Override
    public Bytes content() {
        return bytes;
    }

    @Override
    public @Nullable Atom decodeAtom(UriSpace numbering) {
        String uri = numbering.uri(protocol);
        return Lv2.EVENT_TRANSFER.equals(uri) || Lv2.ATOM_TRANSFER.equals(uri)
                ? numbering.decoder(Dialect.CURRENT).decode(bytes)
                : null;
    }

    @Override
    public @Nullable Float controlValue(UriSpace numbering) {
        return bytes.length() == 4 && (protocol == 0 || Lv2.FLOAT_PROTOCOL.equals(numbering.uri(protocol)))
                ? Float.intBitsToFloat(bytes.i32(0))
                : null;
    }
}
