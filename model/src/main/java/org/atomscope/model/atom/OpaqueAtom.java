package org.atomscope.model.atom;

import org.jspecify.annotations.Nullable;

/** An atom that stays as bytes: a Chunk, a Bang, an unknown type, or one too damaged to read. */
public final class OpaqueAtom extends Atom {
    OpaqueAtom(Header header, @Nullable Damage damage) {
        super(header, damage);
    }
}
