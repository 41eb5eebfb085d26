package org.atomscope.model.atom;

import org.jspecify.annotations.Nullable;

/** Type 0 with a body: a host's handle to something else. It cannot be encoded, nested or adopted. */
public final class ReferenceAtom extends Atom {
    ReferenceAtom(Header header, @Nullable Damage damage) {
        super(header, damage);
    }
}
