package org.atomscope.model.atom;

/** A Bool. */
public final class BoolAtom extends Atom {
    BoolAtom(Header header) {
        super(header, null);
    }

    /** Any body but zero is true. */
    public boolean value() {
        return word(0) != 0;
    }
}
