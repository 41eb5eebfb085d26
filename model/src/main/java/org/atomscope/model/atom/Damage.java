package org.atomscope.model.atom;

import org.atomscope.model.ByteRange;

/**
 * What is wrong with an atom's structure.
 *
 * @param range the bytes at fault, in the buffer that was decoded
 * @param detail a clause that says so, with the numbers
 */
public record Damage(Kind kind, ByteRange range, String detail) {
    /** The ways in which a structure can be broken. */
    public enum Kind {
        /** The buffer ends before the atom does. */
        TRUNCATED,
        OVERRUNS_PARENT,
        SCALAR_SIZE,
        BODY_TOO_SMALL,
        STRING_UNTERMINATED,
        VECTOR_GEOMETRY,
        /** An atom stands in a Sequence where a time stamp should. */
        EVENT_TIME_MISSING,
        EVENT_BUFFER_INCONSISTENT,
        /** Past {@link AtomDecoder#MAX_DEPTH} or {@link AtomDecoder#MAX_ATOMS}; the rest stays as bytes. */
        LIMIT_EXCEEDED
    }
}
