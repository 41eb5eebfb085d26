package org.atomscope.model.atom;

import org.atomscope.model.Bytes;
import org.jspecify.annotations.Nullable;

/** A String, a URI or a Path. */
public final class TextAtom extends Atom {
    TextAtom(Header header, @Nullable Damage damage) {
        super(header, damage);
    }

    /** The bytes before the closing NUL, or all if there is none. */
    public Bytes textBytes() {
        return textAt(0);
    }

    public String text() {
        return textBytes().utf8();
    }
}
