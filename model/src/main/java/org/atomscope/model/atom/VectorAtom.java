package org.atomscope.model.atom;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A Vector or a Sound: bare bodies of one type and size. */
public final class VectorAtom extends Atom {
    private final int childSize;
    private final int count;

    VectorAtom(Header header, @Nullable Damage damage, int childSize, int count) {
        super(header, damage);
        this.childSize = childSize;
        this.count = count;
    }

    public int childTypeId() {
        return dialect() == Dialect.DRAFT ? buffer().u16(bodyStart() + 2) : word(4);
    }

    public AtomType childType() {
        return decoder().typeOf(childTypeId());
    }

    /** Null if the type is not mapped. */
    public @Nullable String childTypeUri() {
        return decoder().typeUri(childTypeId());
    }

    public int childSize() {
        return childSize;
    }

    /** How many whole elements there are. */
    public int count() {
        return count;
    }

    /** The elements, each decoded when it is asked for. They have no header. */
    public List<Atom> elements() {
        return new AbstractList<>() {
            @Override
            public Atom get(int index) {
                int start = elementStart(Objects.checkIndex(index, count));
                return new AtomReader(decoder(), buffer()).element(childTypeId(), start, start + childSize);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    int elementStart(int index) {
        return bodyStart() + dialect().headerSize() + index * childSize;
    }

    @Override
    void forEachBodyId(IdVisitor visitor) {
        visitor.visit(
                IdVisitor.Role.CHILD_TYPE,
                childTypeId(),
                bodyStart() + dialect().headerSize() / 2);
        if (childType() == AtomType.URID && childSize == 4) {
            for (int i = 0; i < count; i++) {
                visitWord(visitor, IdVisitor.Role.URID, elementStart(i) - bodyStart());
            }
        }
    }
}
