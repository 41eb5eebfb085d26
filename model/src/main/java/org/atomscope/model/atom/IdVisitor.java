package org.atomscope.model.atom;

import org.jspecify.annotations.Nullable;

/** Is shown the fields of an atom that hold the ID of a URI. */
@FunctionalInterface
public interface IdVisitor {
    /** What an ID stands for. */
    enum Role {
        TYPE,
        CHILD_TYPE,
        URID,
        DATATYPE,
        LANG,
        ID,
        OTYPE,
        KEY,
        CONTEXT,
        UNIT;

        /** The context in which the ID was mapped; null for the general one. */
        public @Nullable String context(Dialect dialect) {
            return this == TYPE || this == CHILD_TYPE ? dialect.typeContext() : null;
        }

        /** The size of the field. */
        public int width(Dialect dialect) {
            return context(dialect) == null ? 4 : 2;
        }
    }

    /** Called for each field, also when it holds 0. The offset is in the atom's {@link Atom#buffer()}. */
    void visit(Role role, int id, int offset);
}
