package org.atomscope.model.atom;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One property standing as an atom of its own. */
public final class PropertyAtom extends Atom {
    private final Property property;

    PropertyAtom(Header header, @Nullable Damage damage, Property property) {
        super(header, damage);
        this.property = property;
    }

    public Property property() {
        return property;
    }

    @Override
    public List<Atom> children() {
        return List.of(property.value());
    }

    @Override
    void forEachBodyId(IdVisitor visitor) {
        property.forEachId(visitor);
    }
}
