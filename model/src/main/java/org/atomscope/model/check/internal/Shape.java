package org.atomscope.model.check.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.VectorAtom;
import org.jspecify.annotations.Nullable;

/** A message that broke no rule, with the values that every check ignores left open. */
final class Shape {
    /** A message with more bytes than this that are not left open is not worth remembering. */
    private static final int MAX_FIXED = 4096;

    private record Opening(int start, int end, Leeway leeway) {}

    final Topic topic;

    private final int length;

    /** The fixed bytes, as words of eight under a mask. A word never reaches beyond the message. */
    private final int[] offsets;

    private final long[] words;
    private final long[] masks;
    private final Opening[] limits;

    /** Collects what is left open, by offsets from the start of the message. */
    private static final class Openings {
        private final BitSet open = new BitSet();
        private final Set<Opening> limits = new LinkedHashSet<>();
        private final List<Ignored> declarations;
        private final int origin;

        Openings(List<Ignored> declarations, int origin) {
            this.declarations = declarations;
            this.origin = origin;
        }

        void add(Atom atom, @Nullable ObjectAtom parent, @Nullable String key) {
            if (atom instanceof ObjectAtom object) {
                object.properties().forEach(property -> {
                    add(property.value(), object, property.key());
                    openPadding(property.value(), object);
                });
                return;
            }
            atom.children().forEach(child -> {
                add(child, null, null);
                openPadding(child, atom);
            });
            ByteRange range = valueRange(atom);
            if (range != null) {
                Ignored.Value value = new Ignored.Value(atom, parent, key);
                List<Leeway> leeways = declarations.stream()
                        .map(ignored -> ignored.leeway(value))
                        .filter(leeway -> !leeway.equals(Leeway.ANY))
                        .toList();
                // A value that is outside its own leeway stays fixed, so that at least its copies are skipped.
                if (leeways.stream().allMatch(leeway -> leeway.allows(atom.buffer(), range.start(), range.end()))) {
                    open.set(range.start() - origin, range.end() - origin);
                    leeways.forEach(
                            leeway -> limits.add(new Opening(range.start() - origin, range.end() - origin, leeway)));
                }
            }
        }

        private void openPadding(Atom child, Atom parent) {
            int end = child.range().end() - origin;
            open.set(end, Math.max(end, Math.min((end + 7) & ~7, parent.range().end() - origin)));
        }

        private static @Nullable ByteRange valueRange(Atom atom) {
            ByteRange body = atom.bodyRange();
            if (atom instanceof TextAtom) {
                return new ByteRange(body.start(), body.end() - 1);
            } else if (atom instanceof VectorAtom vector) {
                return vector.childType() == AtomType.URID ? null : new ByteRange(body.start() + 8, body.end());
            }
            boolean number = atom instanceof RealAtom || atom instanceof IntegerAtom || atom instanceof BoolAtom;
            return number || atom.type() == AtomType.CHUNK ? body : null;
        }
    }

    private Shape(Bytes message, Openings openings, Topic topic) {
        this.topic = topic;
        length = message.length();
        offsets = IntStream.iterate(0, at -> at < length, at -> at + 8)
                .filter(at -> openings.open.nextClearBit(at) < Math.min(at + 8, length))
                .map(at -> Math.min(at, length - 8))
                .toArray();
        masks = Arrays.stream(offsets).mapToLong(at -> mask(openings.open, at)).toArray();
        words = new long[offsets.length];
        Arrays.setAll(words, i -> message.i64(offsets[i]) & masks[i]);
        limits = openings.limits.toArray(Opening[]::new);
    }

    /** Null if too much of the message would have to be compared. */
    static @Nullable Shape of(Atom message, Topic topic, List<Ignored> declarations) {
        Openings openings = new Openings(declarations, message.range().start());
        openings.add(message, null, null);
        Bytes bytes = message.bytes();
        return bytes.length() - openings.open.cardinality() <= MAX_FIXED ? new Shape(bytes, openings, topic) : null;
    }

    /** Takes an atom that lies whole in the buffer. */
    boolean fits(Bytes buffer, int start) {
        // The first word holds the size, so the others are read only where they exist.
        for (int i = 0; i < words.length; i++) {
            if ((buffer.i64(start + offsets[i]) & masks[i]) != words[i]) {
                return false;
            }
        }
        for (Opening limit : limits) {
            if (!limit.leeway().allows(buffer, start + limit.start(), start + limit.end())) {
                return false;
            }
        }
        return true;
    }

    private static long mask(BitSet open, int at) {
        long mask = 0;
        for (int i = 0; i < 8; i++) {
            mask |= open.get(at + i) ? 0 : 0xFFL << (8 * i);
        }
        return mask;
    }
}
