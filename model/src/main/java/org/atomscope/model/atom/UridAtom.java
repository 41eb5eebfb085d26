package org.atomscope.model.atom;

import org.jspecify.annotations.Nullable;

/** A URID; in the draft an ID. */
public final class UridAtom extends Atom {
    UridAtom(Header header) {
        super(header, null);
    }

    public int id() {
        return word(0);
    }

    /** Null if the ID is not mapped. */
    public @Nullable String uri() {
        return uriAt(0);
    }

    @Override
    void forEachBodyId(IdVisitor visitor) {
        visitWord(visitor, IdVisitor.Role.URID, 0);
    }
}
