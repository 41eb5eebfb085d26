package org.atomscope.desktop.session;

import java.util.List;
import java.util.stream.Stream;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/**
 * An atom at its place in a tree.
 *
 * @param path from the root, indexes into {@link Atom#children()} or into a Vector's elements
 * @param label its key, index or time stamp in the parent; empty for the root
 * @param key the URI of the property whose value it is, or null
 * @param range its bytes, with the key or time stamp before them
 */
public record AtomNode(
        Atom atom,
        List<Integer> path,
        String label,
        @Nullable String key,
        ByteRange range) {
    public static AtomNode root(Atom atom) {
        return new AtomNode(atom, List.of(), "", null, atom.range());
    }

    /** The prefixed name of a key, or else the end of its URI. */
    public static String keyName(String uri) {
        String name = Prefixes.abbreviate(uri);
        boolean whole = name.equals(uri) && (uri.contains("/") || uri.startsWith("urn:"));
        return Text.printable(whole ? Prefixes.localName(uri) : name);
    }

    public int childCount() {
        return atom instanceof VectorAtom vector
                ? vector.count()
                : atom.children().size();
    }

    public AtomNode child(int index) {
        List<Integer> below = Stream.concat(path.stream(), Stream.of(index)).toList();
        if (atom instanceof ObjectAtom object) {
            return of(object.properties().get(index), below);
        } else if (atom instanceof PropertyAtom single) {
            return of(single.property(), below);
        } else if (atom instanceof SequenceAtom sequence) {
            Event event = sequence.events().get(index);
            String time = event.timing() == Event.Timing.BEATS
                    ? "beat " + Text.number(event.beat())
                    : "frame " + event.frame();
            return new AtomNode(event.atom(), below, time, null, event.range());
        }
        Atom child = (atom instanceof VectorAtom vector ? vector.elements() : atom.children()).get(index);
        return new AtomNode(child, below, "[" + index + "]", null, child.range());
    }

    /** The innermost node that holds a byte; this one if none of its children does. */
    public AtomNode at(int offset) {
        int low = 0;
        int high = childCount() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            AtomNode child = child(middle);
            if (child.range().contains(offset)) {
                return child.at(offset);
            } else if (offset < child.range().start()) {
                high = middle - 1;
            } else {
                low = middle + 1;
            }
        }
        return this;
    }

    private static AtomNode of(Property property, List<Integer> path) {
        String key = property.key();
        String label = key == null ? "ID " + Integer.toUnsignedString(property.keyId()) : keyName(key);
        return new AtomNode(property.value(), path, label, key, property.range());
    }
}
