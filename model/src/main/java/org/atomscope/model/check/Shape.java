package org.atomscope.model.check;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.record.UriSpace;
import org.jspecify.annotations.Nullable;

/**
 * An object of today's dialect that broke no rule, with its numbers and URIDs left open. An object that fits it breaks
 * none either. A new rule about such a value must be made known here.
 */
final class Shape {
    private static final int MAX_SIZE = 2048;

    /** The values that a Float or a Double may take. */
    record Leeway(double least, double most) {
        static final Leeway FINITE = new Leeway(-Double.MAX_VALUE, Double.MAX_VALUE);
    }

    private record Real(int offset, boolean wide, Leeway leeway) {}

    private final UriSpace space;
    private final int[] offsets;
    private final long[] words;
    private final int[] urids;
    private final Real[] reals;

    /** Offsets from the start of the object. */
    private static final class Parts {
        private final List<Integer> words = new ArrayList<>();
        private final List<Integer> urids = new ArrayList<>();
        private final List<Real> reals = new ArrayList<>();
        private final int start;

        Parts(int start) {
            this.start = start;
        }

        boolean add(ObjectAtom object) {
            words.add(object.range().start() - start);
            words.add(object.bodyRange().start() - start);
            for (Property property : object.properties()) {
                words.add(property.offset() - start);
                if (property.contextId() != 0 || !add(object, property)) {
                    return false;
                }
            }
            return object.id() == 0;
        }

        private boolean add(ObjectAtom parent, Property property) {
            Atom value = property.value();
            if (value instanceof ObjectAtom object) {
                return add(object);
            }
            int body = value.bodyRange().start() - start;
            words.add(value.range().start() - start);
            if (value instanceof UridAtom) {
                return urids.add(body);
            } else if (value instanceof RealAtom) {
                return reals.add(
                        new Real(body, value.type() == AtomType.DOUBLE, PositionRules.leeway(parent, property)));
            }
            return value instanceof IntegerAtom || value instanceof BoolAtom;
        }
    }

    private Shape(UriSpace space, Bytes object, Parts parts) {
        this.space = space;
        offsets = parts.words.stream().mapToInt(Integer::intValue).toArray();
        words = parts.words.stream().mapToLong(object::i64).toArray();
        urids = parts.urids.stream().mapToInt(Integer::intValue).toArray();
        reals = parts.reals.toArray(Real[]::new);
    }

    /** Null unless the object is small, anonymous, and holds only numbers, URIDs and more such objects. */
    static @Nullable Shape of(UriSpace space, ObjectAtom sound) {
        Parts parts = new Parts(sound.range().start());
        return sound.size() <= MAX_SIZE && parts.add(sound) ? new Shape(space, sound.bytes(), parts) : null;
    }

    /** Takes an atom that lies whole in the buffer. */
    boolean fits(UriSpace of, Bytes buffer, int start) {
        if (!space.equals(of)) {
            return false;
        }
        // The first word holds the size, so the others are read only where they exist.
        for (int i = 0; i < words.length; i++) {
            if (buffer.i64(start + offsets[i]) != words[i]) {
                return false;
            }
        }
        for (int offset : urids) {
            if (space.uri(buffer.i32(start + offset)) == null) {
                return false;
            }
        }
        for (Real real : reals) {
            int at = start + real.offset();
            double value = real.wide() ? Double.longBitsToDouble(buffer.i64(at)) : Float.intBitsToFloat(buffer.i32(at));
            if (!(value >= real.leeway().least() && value <= real.leeway().most())) {
                return false;
            }
        }
        return true;
    }
}
