package org.atomscope.model.atom;

/** Type 0 with size 0: nothing. */
public final class NullAtom extends Atom {
    NullAtom(Header header) {
        super(header, null);
    }
}
