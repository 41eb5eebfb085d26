package org.atomscope.model.diff;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TupleAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.atom.internal.BodyDecoders;
import org.jspecify.annotations.Nullable;

/**
 * Compares two atoms, which may come from different URI maps and dialects.
 *
 * <p>These do not count: padding, the order of an object's properties, the local number of a blank node, the token in a
 * Reference, and a 64-bit word of a Long or of plain bytes that looks like a heap address on both sides.
 */
public final class AtomDiff {
    /** A tree shows all elements of a Vector up to this many, and of a longer one this many that differ. */
    private static final int SHOWN_ELEMENTS = 32;

    private final DiffOptions options;

    public AtomDiff(DiffOptions options) {
        this.options = options;
    }

    public boolean same(Atom left, Atom right) {
        if (left instanceof MidiAtom && right instanceof MidiAtom) {
            return left.size() == right.size() && left.body().equals(right.body());
        }
        if (left instanceof ReferenceAtom || right instanceof ReferenceAtom) {
            return AtomParts.isReference(left) && AtomParts.isReference(right);
        }
        if (!sameType(left, right) || !AtomParts.fields(left).equals(AtomParts.fields(right))) {
            return false;
        }
        if (hasProperties(left) && hasProperties(right)) {
            Map<String, Atom> ours = AtomParts.properties(left, options);
            Map<String, Atom> theirs = AtomParts.properties(right, options);
            return ours.keySet().equals(theirs.keySet())
                    && ours.entrySet().stream()
                            .allMatch(each -> same(each.getValue(), Objects.requireNonNull(theirs.get(each.getKey()))));
        }
        return (hasElements(left) && hasElements(right))
                ? allSame(elements(left), elements(right))
                : sameValue(left, right);
    }

    /** The parts of both atoms, paired. One side may be null. */
    public DiffNode tree(@Nullable Atom left, @Nullable Atom right) {
        return node("atom", left, right);
    }

    /** Equal for atoms that are the {@link #same}. */
    int hash(Atom atom) {
        if (hasProperties(atom)) {
            int hash = 0;
            for (Map.Entry<String, Atom> each :
                    AtomParts.properties(atom, options).entrySet()) {
                hash += (each.getKey().hashCode() | 1) * hash(each.getValue());
            }
            return hash;
        } else if (hasElements(atom)) {
            return elements(atom).stream()
                    .limit(SHOWN_ELEMENTS)
                    .mapToInt(this::hash)
                    .reduce(1, (a, b) -> 31 * a + b);
        } else if (atom instanceof RealAtom real) {
            return options.tolerance > 0 ? 1 : Double.hashCode(real.value());
        } else if (atom instanceof UridAtom) {
            return AtomParts.value(atom).hashCode();
        }
        if (options.tolerance > 0 && !BodyDecoders.parts(atom).isEmpty()) {
            return 3;
        }
        return AtomParts.isReference(atom) ? 2 : Addresses.hash(AtomParts.data(atom));
    }

    private boolean allSame(List<Atom> left, List<Atom> right) {
        boolean same = left.size() == right.size();
        for (int i = 0; same && i < left.size(); i++) {
            same = same(left.get(i), right.get(i));
        }
        return same;
    }

    private boolean sameValue(Atom left, Atom right) {
        if (left instanceof RealAtom ours && right instanceof RealAtom theirs) {
            return options.isClose(ours.value(), theirs.value());
        } else if (left instanceof UridAtom && right instanceof UridAtom) {
            return AtomParts.value(left).equals(AtomParts.value(right));
        } else if (!BodyDecoders.parts(left).isEmpty()) {
            return BodyDiff.same(left, right, options);
        } else if (left instanceof OpaqueAtom || left.type() == AtomType.LONG) {
            return Addresses.mismatch(AtomParts.data(left), AtomParts.data(right)) < 0;
        }
        return AtomParts.data(left).equals(AtomParts.data(right));
    }

    /** The draft has no Object, which arrives there as a Resource or a Blank. */
    private static boolean sameType(Atom left, Atom right) {
        if (left.dialect() != right.dialect() && left instanceof ObjectAtom && right instanceof ObjectAtom) {
            return true;
        }
        return left.type() == right.type()
                && (left.type() != AtomType.UNKNOWN || AtomParts.typeName(left).equals(AtomParts.typeName(right)));
    }

    private DiffNode node(String name, @Nullable Atom left, @Nullable Atom right) {
        boolean differs = left == null || right == null || !same(left, right);
        List<DiffNode> children = new ArrayList<>();
        if (differs && left != null && right != null && !sameType(left, right)) {
            children.add(leaf("type", AtomParts.typeName(left), AtomParts.typeName(right)));
            if (left.children().isEmpty() && right.children().isEmpty()) {
                children.add(leaf("value", AtomParts.value(left), AtomParts.value(right)));
            }
        }
        if (differs || !(left instanceof ReferenceAtom || right instanceof ReferenceAtom)) {
            addFields(fields(left), fields(right), children);
        }
        children.addAll(BodyDiff.nodes(left, right, options));
        Map<String, Atom> ours = left == null ? Map.of() : AtomParts.properties(left, options);
        Map<String, Atom> theirs = right == null ? Map.of() : AtomParts.properties(right, options);
        union(ours, theirs).forEach(key -> children.add(node(key, ours.get(key), theirs.get(key))));
        if (left instanceof VectorAtom || right instanceof VectorAtom) {
            addByIndex(elements(left), elements(right), children);
        } else {
            addAligned(elements(left), elements(right), children);
        }
        if (differs && left != null && right != null && children.stream().noneMatch(DiffNode::differs)) {
            addBytes(left, right, children);
        }
        return new DiffNode(
                name,
                left == null ? null : AtomParts.value(left),
                right == null ? null : AtomParts.value(right),
                differs,
                List.copyOf(children));
    }

    private static Map<String, String> fields(@Nullable Atom atom) {
        if (atom instanceof MidiAtom midi && atom.damage() == null) {
            return AtomParts.midiFields(midi.message());
        }
        return atom == null ? Map.of() : AtomParts.fields(atom);
    }

    private static void addFields(Map<String, String> left, Map<String, String> right, List<DiffNode> children) {
        union(left, right).forEach(field -> children.add(leaf(field, left.get(field), right.get(field))));
    }

    private void addByIndex(List<Atom> left, List<Atom> right, List<DiffNode> children) {
        int count = Math.max(left.size(), right.size());
        int shown = 0;
        for (int i = 0; i < count && shown < SHOWN_ELEMENTS; i++) {
            Atom ours = i < left.size() ? left.get(i) : null;
            Atom theirs = i < right.size() ? right.get(i) : null;
            if (count <= SHOWN_ELEMENTS || ours == null || theirs == null || !same(ours, theirs)) {
                children.add(node("[" + i + "]", ours, theirs));
                shown++;
            }
        }
    }

    private void addAligned(List<Atom> left, List<Atom> right, List<DiffNode> children) {
        if (Math.max(left.size(), right.size()) > Alignment.MAX_ITEMS) {
            addByIndex(left, right, children);
            return;
        }
        List<Alignment.Test<Atom>> tests =
                List.of(new Alignment.Test<>(this::hash, this::same), new Alignment.Test<>(atom -> 0, (a, b) -> true));
        int position = 0;
        for (Alignment.Pair<Atom> pair : Alignment.of(left, right, tests)) {
            children.add(node("[" + position + "]", pair.left(), pair.right()));
            position += pair.left() == null ? 0 : 1;
        }
    }

    /** For values whose short forms hide the difference. */
    private static void addBytes(Atom left, Atom right, List<DiffNode> children) {
        Bytes ours = AtomParts.data(left);
        Bytes theirs = AtomParts.data(right);
        int at = Addresses.mismatch(ours, theirs);
        if (at >= 0 && AtomParts.value(left).equals(AtomParts.value(right))) {
            children.add(new DiffNode("from byte " + at, rest(ours, at), rest(theirs, at), true, List.of()));
        }
    }

    private static @Nullable String rest(Bytes bytes, int at) {
        return at < bytes.length() ? Text.hex(bytes.slice(at, bytes.length()), 8) : null;
    }

    private static DiffNode leaf(String name, @Nullable String left, @Nullable String right) {
        return new DiffNode(name, left, right, !Objects.equals(left, right), List.of());
    }

    private static Set<String> union(Map<String, ?> left, Map<String, ?> right) {
        Set<String> keys = new LinkedHashSet<>(left.keySet());
        keys.addAll(right.keySet());
        return keys;
    }

    private static boolean hasProperties(Atom atom) {
        return atom instanceof ObjectAtom || atom instanceof PropertyAtom;
    }

    private static boolean hasElements(@Nullable Atom atom) {
        return atom instanceof VectorAtom || atom instanceof TupleAtom || atom instanceof SequenceAtom;
    }

    private static List<Atom> elements(@Nullable Atom atom) {
        if (atom instanceof VectorAtom vector) {
            return vector.elements();
        }
        return atom != null && hasElements(atom) ? atom.children() : List.of();
    }
}
