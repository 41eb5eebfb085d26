package org.atomscope.model.atom;

import java.util.List;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/**
 * An immutable view of one atom in a buffer.
 *
 * <p>The subclass tells what could be read, and {@link #type()} what the header claims: an Int of three bytes is an
 * {@link OpaqueAtom} of type {@code INT}, with {@link #damage()}. All byte ranges count from the start of {@link
 * #buffer()}. Atoms are equal when their dialect and bytes are; to compare across URI maps, first {@link
 * AtomBuilder#adopt} one into the map of the other.
 */
public abstract sealed class Atom
        permits BoolAtom,
                IntegerAtom,
                LiteralAtom,
                MidiAtom,
                NullAtom,
                ObjectAtom,
                OpaqueAtom,
                PropertyAtom,
                RealAtom,
                ReferenceAtom,
                SequenceAtom,
                TextAtom,
                TupleAtom,
                UridAtom,
                VectorAtom {
    private final Header header;
    private final @Nullable Damage damage;

    Atom(Header header, @Nullable Damage damage) {
        this.header = header;
        this.damage = damage;
    }

    /** The dialect and URI map with which this atom was read. */
    public final AtomDecoder decoder() {
        return header.decoder();
    }

    public final Dialect dialect() {
        return decoder().dialect();
    }

    public final AtomType type() {
        return header.type();
    }

    public final int typeId() {
        return header.typeId();
    }

    /** Null for type 0 and for a type that is not mapped. */
    public final @Nullable String typeUri() {
        return decoder().typeUri(typeId());
    }

    /** The size that the header declares. In a damaged atom it can exceed the length of {@link #body()}. */
    public final long size() {
        return header.size();
    }

    /** The whole buffer in which the atom lies. */
    public final Bytes buffer() {
        return header.buffer();
    }

    /** Header and body, without the padding after them. */
    public final ByteRange range() {
        return new ByteRange(header.start(), header.end());
    }

    public final ByteRange bodyRange() {
        return new ByteRange(header.bodyStart(), header.end());
    }

    /** False for an element of a Vector, and for bytes too few to hold a header. */
    public final boolean hasHeader() {
        return header.bodyStart() > header.start();
    }

    /** The bytes of {@link #range()}, to look at. */
    public final Bytes bytes() {
        return buffer().slice(header.start(), header.end());
    }

    public final Bytes body() {
        return buffer().slice(header.bodyStart(), header.end());
    }

    /**
     * A copy of the atom's bytes, exactly as they were read or built.
     *
     * @throws IllegalStateException for a Reference, which only the host's blob support can copy
     */
    public final byte[] encode() {
        if (type() == AtomType.REFERENCE) {
            throw new IllegalStateException("a Reference cannot be copied as plain data");
        }
        return bytes().toArray();
    }

    /** The same atom in a buffer of its own, so that keeping it does not keep a large buffer alive. */
    public final Atom detach() {
        Bytes own = bytes().copy();
        return hasHeader() || typeId() == 0 ? decoder().decode(own) : decoder().decodeBody(typeId(), own);
    }

    /** What is wrong with this atom itself, or null. */
    public final @Nullable Damage damage() {
        return damage;
    }

    /** The first damage in this atom or any inside it, or null. */
    public final @Nullable Damage firstDamage() {
        Damage first = damage;
        List<Atom> children = children();
        for (int i = 0; first == null && i < children.size(); i++) {
            first = children.get(i).firstDamage();
        }
        return first;
    }

    /** The whole atoms directly inside this one. A Vector's elements are bare bodies, and not among them. */
    public List<Atom> children() {
        return List.of();
    }

    /** The fields of this atom in the order of their bytes, padding included. Its children have their own. */
    public final List<Field> fields() {
        return Fields.of(this);
    }

    /** Shows the visitor the mapped fields of this atom, but not those of its children. */
    public final void forEachId(IdVisitor visitor) {
        if (hasHeader()) {
            visitor.visit(
                    IdVisitor.Role.TYPE, typeId(), header.start() + dialect().typeOffset());
        }
        forEachBodyId(visitor);
    }

    void forEachBodyId(IdVisitor visitor) {}

    final void visitWord(IdVisitor visitor, IdVisitor.Role role, int bodyOffset) {
        visitor.visit(role, word(bodyOffset), bodyStart() + bodyOffset);
    }

    final Header header() {
        return header;
    }

    final int bodyStart() {
        return header.bodyStart();
    }

    final int bodyLength() {
        return header.bodyLength();
    }

    final int word(int bodyOffset) {
        return buffer().i32(bodyStart() + bodyOffset);
    }

    final @Nullable String uriAt(int bodyOffset) {
        return decoder().uris().unmap(word(bodyOffset));
    }

    /** The text from an offset in the body, without its closing NUL. */
    final Bytes textAt(int bodyOffset) {
        int start = bodyStart() + bodyOffset;
        int end = header.end();
        return buffer().slice(start, end > start && buffer().u8(end - 1) == 0 ? end - 1 : end);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Atom that
                && dialect() == that.dialect()
                && typeId() == that.typeId()
                && bytes().equals(that.bytes());
    }

    @Override
    public final int hashCode() {
        return bytes().hashCode();
    }

    @Override
    public final String toString() {
        return type() + "[" + Text.hex(body(), 64) + "]";
    }
}
