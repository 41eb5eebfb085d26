package org.atomscope.desktop.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.atomscope.desktop.live.LiveNode.Trait;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.VectorAtom;

/** Cuts the tree down to the lines whose name or value holds a text, with the way to them opened. */
final class TreeSearch {
    private static final int MAX_LINES = 50_000;

    private final String wanted;
    private int visited;

    private TreeSearch(String wanted) {
        this.wanted = wanted.toLowerCase(Locale.ROOT);
    }

    /** The roots get keys of their own, so that what the user has closed does not hide a match. */
    static List<LiveNode> in(List<LiveNode> roots, String text) {
        return text.isBlank()
                ? roots
                : new TreeSearch(text.strip())
                        .filter(roots).stream()
                                .map(root -> root.renamed(root.key() + "?" + text, root.name()))
                                .toList();
    }

    private List<LiveNode> filter(List<LiveNode> lines) {
        List<LiveNode> found = new ArrayList<>();
        for (LiveNode line : lines) {
            Atom atom = line.subject() instanceof LiveNode.Value value ? value.atom() : null;
            if (has(line.name())) {
                found.add(line);
                continue;
            }
            boolean descend = ++visited < MAX_LINES && !(atom instanceof VectorAtom);
            List<LiveNode> below = descend ? filter(line.children()) : List.of();
            if (!below.isEmpty()) {
                found.add(line.opening(() -> below).with(Trait.STARTS_OPEN, true));
            } else if (has(line.value()) || (atom instanceof TextAtom text && has(text.text()))) {
                found.add(line);
            }
        }
        return found;
    }

    private boolean has(String text) {
        return text.toLowerCase(Locale.ROOT).contains(wanted);
    }
}
