package org.atomscope.model.atom;

import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/** Works out the elements of a Vector, whose fixed part differs between the dialects. */
final class Vectors {
    private Vectors() {}

    static VectorAtom read(Header header, @Nullable Damage cut) {
        Dialect dialect = header.decoder().dialect();
        Bytes buffer = header.buffer();
        int at = header.bodyStart();
        int data = header.bodyLength() - dialect.headerSize();
        boolean draft = dialect == Dialect.DRAFT;
        int known = header.decoder()
                .typeOf(draft ? buffer.u16(at + 2) : buffer.i32(at + 4))
                .fixedSize();
        long childSize;
        long count;
        String problem;
        if (draft) {
            count = buffer.u16(at);
            childSize = known > 0 ? known : data / Math.max(count, 1);
            problem = draftProblem(data, count, childSize);
        } else {
            childSize = buffer.u32(at);
            count = Integer.MAX_VALUE;
            problem = currentProblem(data, childSize, known);
        }
        Damage damage = cut != null || problem == null
                ? cut
                : new Damage(
                        Damage.Kind.VECTOR_GEOMETRY,
                        ByteRange.of(at, dialect.headerSize()),
                        AtomReader.name(header) + " " + problem);
        return new VectorAtom(
                header, damage, (int) childSize, childSize == 0 ? 0 : (int) Math.min(count, data / childSize));
    }

    private static @Nullable String currentProblem(int data, long childSize, int known) {
        if (childSize == 0) {
            return "has a child size of 0";
        }
        if (known >= 0 && childSize != known) {
            return "has a child size of " + childSize + ", but its child type has size " + known;
        }
        return data % childSize == 0
                ? null
                : "has " + Text.count(data, "byte") + " of elements, which its child size of " + childSize
                        + " does not divide";
    }

    private static @Nullable String draftProblem(int data, long count, long childSize) {
        if (count * childSize == data) {
            return null;
        }
        return "counts " + Text.count(count, "element") + " but has " + Text.count(data, "byte") + " of them"
                + (data - count * childSize == 4
                        ? " (4 too many: the draft's own example wrongly counts the header)"
                        : "");
    }
}
