package org.atomscope.model.atom;

import org.atomscope.model.Bytes;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads the atoms of one dialect, with the URIs of one map. It never throws on bad bytes: a damaged atom decodes as far
 * as it can, and says what is wrong. Safe across threads.
 */
public final class AtomDecoder {
    /** Containers nested deeper than this stay as bytes. */
    public static final int MAX_DEPTH = 128;

    /** One call decodes this many atoms at most. The elements of a Vector do not count. */
    public static final int MAX_ATOMS = 500_000;

    private final Dialect dialect;
    private final UriMap uris;

    /** Filled without a lock: threads that race write the same value. */
    private final @Nullable AtomType[] types = new AtomType[4096];

    public AtomDecoder(Dialect dialect, UriMap uris) {
        this.dialect = dialect;
        this.uris = uris;
    }

    public Dialect dialect() {
        return dialect;
    }

    public UriMap uris() {
        return uris;
    }

    /** The atom at the start of a buffer. Bytes after it are ignored. */
    public Atom decode(Bytes buffer) {
        return decode(buffer, 0);
    }

    /** The atom at an offset in a buffer. Bytes after it are ignored. */
    public Atom decode(Bytes buffer, int offset) {
        return new AtomReader(this, buffer).top(offset);
    }

    /** A body whose type is given beside it, as in state and options. */
    public Atom decodeBody(int typeId, Bytes body) {
        return new AtomReader(this, body).bare(typeId, 0, body.length());
    }

    /** What a type field stands for; {@code UNKNOWN} for 0 too. */
    public AtomType typeOf(int typeId) {
        boolean cached = typeId >= 0 && typeId < types.length;
        AtomType type = cached ? types[typeId] : null;
        if (type == null) {
            String uri = typeUri(typeId);
            type = AtomType.of(dialect, uri);
            if (cached && uri != null) {
                types[typeId] = type;
            }
        }
        return type;
    }

    /** The URI that a type field stands for, or null. */
    public @Nullable String typeUri(int typeId) {
        return uris.unmap(dialect.typeContext(), typeId);
    }
}
