package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** An ID and its URI. An empty context is the general one. */
public record UriEntry(Stamp stamp, int space, int id, Source source, String context, String uri)
        implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(5, UriEntry::read, "id", "uri", "context", "source");

    /** How the pair became known. */
    public enum Source {
        PLUGIN,
        UI,
        HOST_UNMAP,
        /** The host knows no such ID; the URI is empty. */
        NEVER_ISSUED,
        ATOMSCOPE
    }

    /** The context as a {@link org.atomscope.model.uri.UriMap} takes it. */
    public @Nullable String contextOrNull() {
        return context.isEmpty() ? null : context;
    }

    private static UriEntry read(Stamp stamp, ByteReader in) {
        return new UriEntry(stamp, in.i32(), in.i32(), in.choice(Source.values()), in.string(), in.string());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(space).i32(id).u8(source.ordinal()).string(context).string(uri);
    }

    @Override
    public boolean isDefinition() {
        return true;
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.URI;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        String number = Integer.toUnsignedString(id);
        if (source == Source.NEVER_ISSUED) {
            return "ID " + number + " was never issued";
        }
        return Prefixes.abbreviate(uri) + " = " + number
                + (context.isEmpty() ? "" : " in the " + Prefixes.localName(context) + " context");
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("id", Integer.toUnsignedLong(id))
                .text("uri", uri)
                .text("context", context)
                .choice("source", source);
    }

    @Override
    public UriSpace uriSpace(Instance instance, Catalog catalog) {
        return catalog.space(space);
    }

    @Override
    public String searchText() {
        return uri;
    }
}
