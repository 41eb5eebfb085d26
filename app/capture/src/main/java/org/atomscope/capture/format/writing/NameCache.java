package org.atomscope.capture.format.writing;

import java.util.IdentityHashMap;
import java.util.function.BiConsumer;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** Writes IDs by their URIs, and spells each URI only once. */
public final class NameCache {
    private static final int MAX_NAMES = 1 << 14;

    private final IdentityHashMap<String, byte[]> byUri = new IdentityHashMap<>();
    private final BiConsumer<Output, String> spelling;

    public NameCache(BiConsumer<Output, String> spelling) {
        this.spelling = spelling;
    }

    /** Null for an ID that has no URI. */
    public byte @Nullable [] of(UriMap uris, @Nullable String context, int id) {
        String uri = context == null ? uris.unmap(id) : uris.unmap(context, id);
        if (uri == null || uri.isEmpty()) {
            return null;
        }
        // A map gives out one and the same String for a URI, so identity is enough.
        byte[] name = byUri.get(uri);
        if (name == null) {
            if (byUri.size() == MAX_NAMES) {
                byUri.clear();
            }
            name = Output.bytesOf(out -> spelling.accept(out, uri));
            byUri.put(uri, name);
        }
        return name;
    }
}
