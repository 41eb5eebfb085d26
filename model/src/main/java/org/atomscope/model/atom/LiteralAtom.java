package org.atomscope.model.atom;

import org.atomscope.model.Bytes;
import org.jspecify.annotations.Nullable;

/** Text with a datatype or a language. */
public final class LiteralAtom extends Atom {
    LiteralAtom(Header header, @Nullable Damage damage) {
        super(header, damage);
    }

    public int datatypeId() {
        return word(0);
    }

    /** Null if absent or not mapped. */
    public @Nullable String datatype() {
        return uriAt(0);
    }

    public int langId() {
        return word(4);
    }

    /** Null if absent or not mapped. */
    public @Nullable String lang() {
        return uriAt(4);
    }

    /** The bytes before the closing NUL, or all if there is none. */
    public Bytes textBytes() {
        return textAt(8);
    }

    public String text() {
        return textBytes().utf8();
    }

    @Override
    void forEachBodyId(IdVisitor visitor) {
        visitWord(visitor, IdVisitor.Role.DATATYPE, 0);
        visitWord(visitor, IdVisitor.Role.LANG, 4);
    }
}
