package org.atomscope.model.diff;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.internal.Body.Part;
import org.atomscope.model.atom.internal.BodyDecoders;
import org.jspecify.annotations.Nullable;

/** Compares bodies by the parts that their decoder names. */
final class BodyDiff {
    private BodyDiff() {}

    static boolean same(Atom left, Atom right, DiffOptions options) {
        return left.body().equals(right.body())
                || (options.tolerance > 0
                        && left.size() == right.size()
                        && nodes(left, right, options).stream().noneMatch(DiffNode::differs));
    }

    /** None for atoms that no decoder reads. */
    static List<DiffNode> nodes(@Nullable Atom left, @Nullable Atom right, DiffOptions options) {
        return nodes(Side.of(left), Side.of(right), options);
    }

    private static List<DiffNode> nodes(Side left, Side right, DiffOptions options) {
        List<DiffNode> nodes = new ArrayList<>();
        for (int i = 0; i < Math.max(left.parts.size(), right.parts.size()); i++) {
            Part ours = i < left.parts.size() ? left.parts.get(i) : null;
            Part theirs = i < right.parts.size() ? right.parts.get(i) : null;
            List<DiffNode> children = nodes(left.below(ours), right.below(theirs), options);
            boolean differs;
            if (ours == null || theirs == null) {
                differs = true;
            } else if (!children.isEmpty()) {
                differs = children.stream().anyMatch(DiffNode::differs);
            } else if (isReal(ours) && isReal(theirs)) {
                differs = !options.isClose(
                        ((Number) ours.value()).doubleValue(), ((Number) theirs.value()).doubleValue());
            } else {
                differs = !ours.value().equals(theirs.value())
                        || !left.buffer.slice(ours.range()).equals(right.buffer.slice(theirs.range()));
            }
            nodes.add(new DiffNode(
                    Objects.requireNonNull(ours != null ? ours : theirs).name(),
                    ours == null ? null : ours.text(),
                    theirs == null ? null : theirs.text(),
                    differs,
                    children));
        }
        return nodes;
    }

    private static boolean isReal(Part part) {
        return part.value() instanceof Float || part.value() instanceof Double;
    }

    private record Side(Bytes buffer, List<Part> parts) {
        static Side of(@Nullable Atom atom) {
            return new Side(atom == null ? Bytes.EMPTY : atom.buffer(), BodyDecoders.parts(atom));
        }

        Side below(@Nullable Part part) {
            return new Side(buffer, part == null ? List.of() : part.children());
        }
    }
}
