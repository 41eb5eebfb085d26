package org.atomscope.model.atom;

import org.atomscope.model.ByteRange;
import org.jspecify.annotations.Nullable;

/**
 * A key and its value.
 *
 * @param key null if the ID is not mapped
 * @param contextId normally 0, and always so in the draft
 * @param offset where the key lies in the value's buffer; -1 for one that is not yet part of an atom
 */
public record Property(int keyId, @Nullable String key, int contextId, Atom value, int offset) {
    /** From the key to the end of the value. */
    public ByteRange range() {
        return offset < 0 ? value.range() : new ByteRange(offset, value.range().end());
    }

    public Property withValue(Atom newValue) {
        return new Property(keyId, key, contextId, newValue, -1);
    }

    void forEachId(IdVisitor visitor) {
        visitor.visit(IdVisitor.Role.KEY, keyId, offset);
        if (value.dialect() == Dialect.CURRENT) {
            visitor.visit(IdVisitor.Role.CONTEXT, contextId, offset + 4);
        }
    }
}
