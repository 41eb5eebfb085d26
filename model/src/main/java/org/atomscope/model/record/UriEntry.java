package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.jspecify.annotations.Nullable;

/** An ID and its URI. An empty context is the general one. */
public record UriEntry(Stamp stamp, int space, int id, Source source, String context, String uri) implements Entry {
    static final int KIND = 5;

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

    static UriEntry read(Stamp stamp, ByteReader in) {
        return new UriEntry(stamp, in.i32(), in.i32(), in.choice(Source.values()), in.string(), in.string());
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(space).i32(id).u8(source.ordinal()).string(context).string(uri);
    }
}
