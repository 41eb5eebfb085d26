package org.atomscope.model.atom;

import org.atomscope.model.Bytes;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** The two layouts that share the {@code atom:} namespace. A URI alone does not tell which one is meant. */
public enum Dialect {
    /** LV2 since 2012: a header of 32-bit size and type, on 8-byte boundaries. */
    CURRENT(8),
    /** The draft of July 2011: a header of 16-bit type and size, on 4-byte boundaries. */
    DRAFT(4);

    private final int headerSize;

    Dialect(int headerSize) {
        this.headerSize = headerSize;
    }

    /** The size of a header, which is also the alignment of an atom. */
    public int headerSize() {
        return headerSize;
    }

    /** Rounds up to the alignment. */
    public long pad(long size) {
        return (size + headerSize - 1) & -headerSize;
    }

    /** The context in which atom types are mapped; null for the general one. */
    public @Nullable String typeContext() {
        return this == DRAFT ? UriMap.EVENT_CONTEXT : null;
    }

    /** The size field of the header at {@code at}. */
    public long sizeAt(Bytes buffer, int at) {
        return this == DRAFT ? buffer.u16(at + 2) : buffer.u32(at);
    }

    /** The type field of the header at {@code at}. */
    public int typeAt(Bytes buffer, int at) {
        return this == DRAFT ? buffer.u16(at) : buffer.i32(at + 4);
    }

    int typeOffset() {
        return this == DRAFT ? 0 : 4;
    }
}
