package org.atomscope.model.atom;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Tuple, or the draft's Model: whole atoms in a row, which are its {@link #children()}. */
public final class TupleAtom extends Atom {
    private final List<Atom> children;

    TupleAtom(Header header, @Nullable Damage damage, List<Atom> children) {
        super(header, damage);
        this.children = Collections.unmodifiableList(children);
    }

    @Override
    public List<Atom> children() {
        return children;
    }
}
