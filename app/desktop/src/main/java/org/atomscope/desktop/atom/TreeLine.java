package org.atomscope.desktop.atom;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.atomscope.desktop.references.BlobContents;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.widget.Branch;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.atom.internal.Body;
import org.atomscope.model.atom.internal.BodyDecoders;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/**
 * One line of the atom tree.
 *
 * @param node the atom that the line is, or is a part of; null for a fact about the record
 * @param range the bytes that it stands for, or null
 * @param below null if it has no children
 */
public record TreeLine(
        String key,
        String label,
        String value,
        String type,
        @Nullable AtomNode node,
        @Nullable ByteRange range,
        boolean damaged,
        boolean startsOpen,
        @Nullable Supplier<List<TreeLine>> below)
        implements Branch<TreeLine> {
    /** The type of a line that is a few bytes in hex. */
    public static final String BYTES = "bytes";

    /** More children than this are put in groups. */
    private static final int GROUP = 100;

    private static final int OPEN_DEPTH = 3;

    public static TreeLine of(AtomNode node) {
        Atom atom = node.atom();
        boolean root = node.path().isEmpty();
        int count = node.childCount();
        boolean parts = count > 0
                || atom instanceof MidiAtom
                || !BodyDecoders.parts(atom).isEmpty()
                || atom.damage() != null;
        boolean open =
                root || (node.path().size() < OPEN_DEPTH && count > 0 && count <= 16 && !(atom instanceof VectorAtom));
        boolean damaged = atom.firstDamage() != null;
        return new TreeLine(
                root ? "atom " + className(atom) : node.path().get(node.path().size() - 1) + node.label(),
                root ? className(atom) : Text.printable(node.label()),
                atom instanceof ObjectAtom && !root ? className(atom) : Summaries.value(atom),
                typeName(atom).replaceFirst("^(atom|midi):", ""),
                node,
                node.range(),
                damaged,
                open || damaged,
                parts ? () -> partsOf(node) : null);
    }

    /** A Reference atom, which opens into its blob. */
    static TreeLine of(AtomNode node, Reference reference, BlobContents contents) {
        List<TreeLine> inside = of(contents).stream().map(TreeLine::detached).toList();
        return new TreeLine(
                "blob",
                "Reference",
                Text.printable(reference.referent().describe()),
                "Reference",
                node,
                node.range(),
                false,
                true,
                inside.isEmpty() ? null : () -> inside);
    }

    /** A blob's atom, or else its first bytes. */
    public static List<TreeLine> of(BlobContents contents) {
        Atom atom = contents.atom();
        if (atom != null) {
            return List.of(of(AtomNode.root(atom)));
        }
        return contents.dump().entrySet().stream()
                .map(line -> new TreeLine(
                        line.getKey(), line.getKey(), line.getValue(), BYTES, null, null, false, false, null))
                .toList();
    }

    /** The same line, for an atom that is no part of the record's bytes. */
    private TreeLine detached() {
        return new TreeLine(
                key,
                label,
                value,
                type,
                null,
                null,
                damaged,
                startsOpen,
                below == null
                        ? null
                        : () -> children().stream().map(TreeLine::detached).toList());
    }

    /** A fact that has no bytes of its own. */
    static TreeLine fact(String label, String value) {
        return new TreeLine(
                label,
                Text.printable(label),
                Text.printable(Text.shorten(value, 400)),
                "",
                null,
                null,
                false,
                false,
                null);
    }

    static TreeLine group(String key, String label, String value, boolean open, List<TreeLine> lines) {
        return new TreeLine(key, label, value, "", null, null, false, open, () -> lines);
    }

    @Override
    public boolean hasChildren() {
        return below != null;
    }

    @Override
    public List<TreeLine> children() {
        return below == null ? List.of() : below.get();
    }

    private static List<TreeLine> partsOf(AtomNode node) {
        List<TreeLine> lines = new ArrayList<>();
        Damage damage = node.atom().damage();
        if (damage != null) {
            lines.add(new TreeLine(
                    "damage", "damaged", Text.printable(damage.detail()), "", node, damage.range(), true, false, null));
        }
        if (node.atom() instanceof MidiAtom midi) {
            lines.addAll(MidiLines.of(node, midi));
        }
        lines.addAll(decoded(node, BodyDecoders.parts(node.atom())));
        lines.addAll(stretch(node, 0, node.childCount()));
        return lines;
    }

    private static List<TreeLine> decoded(AtomNode node, List<Body.Part> parts) {
        return parts.stream()
                .map(part -> new TreeLine(
                        part.name(),
                        part.name(),
                        Text.printable(Text.shorten(part.text(), 400)),
                        "",
                        node,
                        part.range(),
                        false,
                        parts.size() <= 16,
                        part.children().isEmpty() ? null : () -> decoded(node, part.children())))
                .toList();
    }

    private static List<TreeLine> stretch(AtomNode node, int from, int to) {
        if (to - from <= GROUP) {
            return IntStream.range(from, to)
                    .mapToObj(index -> of(node.child(index)))
                    .toList();
        }
        long step = GROUP;
        while (step * GROUP < to - from) {
            step *= GROUP;
        }
        List<TreeLine> groups = new ArrayList<>();
        for (long at = from; at < to; at += step) {
            int first = (int) at;
            int end = (int) Math.min(to, at + step);
            String label = "[" + first + " … " + (end - 1) + "]";
            ByteRange range = new ByteRange(
                    node.child(first).range().start(),
                    node.child(end - 1).range().end());
            groups.add(new TreeLine(label, label, "", "", node, range, false, false, () -> stretch(node, first, end)));
        }
        return groups;
    }

    private static String className(Atom atom) {
        String otype = atom instanceof ObjectAtom object ? object.otype() : null;
        return otype == null ? typeName(atom) : Names.of(otype);
    }

    private static String typeName(Atom atom) {
        String uri = atom.typeUri();
        if (uri != null) {
            return Names.of(uri);
        }
        return switch (atom.type()) {
            case NULL -> "Null";
            case REFERENCE -> "Reference";
            default -> "ID " + Integer.toUnsignedString(atom.typeId());
        };
    }
}
