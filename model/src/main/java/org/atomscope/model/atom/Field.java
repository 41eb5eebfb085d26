package org.atomscope.model.atom;

import org.atomscope.model.ByteRange;

/** A named run of an atom's bytes. */
public record Field(String name, Part part, ByteRange range) {
    /** What the bytes are for. */
    public enum Part {
        HEADER,
        BODY,
        PADDING,
        /** Bytes in a container that belong to no child. */
        LEFT_OVER
    }
}
