package org.atomscope.model.filter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** A field or a property of records, named as in a filter: for a column or a plot. Safe across threads. */
public final class Selector {
    private final Attribute attribute;

    private Selector(Attribute attribute) {
        this.attribute = attribute;
    }

    /**
     * Reads a name such as {@code midi.note}, {@code time:speed} or {@code patch:body/<urn:example:gain>}.
     *
     * @throws FilterException if it is none
     */
    public static Selector parse(String text) {
        return new Selector(new Parser(text).wholeAttribute());
    }

    /** The selector for an atom in the tree of a record. If the record does not hold it, that of its whole atom. */
    public static Selector of(CaptureRecord record, Atom node) {
        Atom root = record.atom();
        String path = root == null ? null : path(root, node);
        if (root == null || path == null) {
            return parse("value");
        }
        String subject = PropertyPath.subjectOf(record, root);
        Atom value = PropertyPath.valueOfSubject(record, root);
        String below = value == null ? null : path(value, node);
        if (subject != null && below != null && isWritable(subject)) {
            return parse(key(subject) + below);
        } else if (path.isEmpty()) {
            return parse(root instanceof MidiAtom ? "midi.note" : "value");
        }
        return parse(path.startsWith("/") ? path.substring(1) : "atom" + path);
    }

    /** The name of every field, with a few words on it, for completion. */
    public static Map<String, String> fields() {
        Map<String, String> fields = new LinkedHashMap<>();
        Attributes.all().forEach((name, attribute) -> fields.put(name, attribute.help()));
        return fields;
    }

    /** Every value that this field can have; empty if they are not fixed. */
    public List<String> choices() {
        return attribute.choices();
    }

    /** A Number, a String or a Boolean; the first if there are several; null if the record lacks the field. */
    public @Nullable Object value(CaptureRecord record, Filter.Facts facts) {
        Object value = get(record, facts);
        if (value instanceof List<?> several) {
            return several.isEmpty() ? null : several.get(0);
        }
        return value;
    }

    /** One printable line; empty if the record lacks the field. */
    public String text(CaptureRecord record, Filter.Facts facts) {
        Object value = get(record, facts);
        if (value instanceof List<?> several) {
            return several.stream().map(Selector::text).collect(Collectors.joining(", "));
        }
        return value == null ? "" : text(value);
    }

    /** As it is written in a filter. */
    @Override
    public String toString() {
        return attribute.name();
    }

    /** A URI as a filter takes it. */
    static String key(String uri) {
        String name = Prefixes.abbreviate(uri);
        return name.equals(uri) ? "<" + uri + ">" : name;
    }

    static boolean isWritable(String uri) {
        return !uri.isEmpty() && !uri.contains(">") && Text.printable(uri).equals(uri);
    }

    private @Nullable Object get(CaptureRecord record, Filter.Facts facts) {
        return attribute.kind() == Attribute.Kind.TEXT
                ? Summaries.of(record)
                : attribute.getter().get(record, facts);
    }

    private static String text(Object value) {
        if (value instanceof Float number) {
            return Text.number(number.floatValue());
        } else if (value instanceof Double number) {
            return Text.number(number.doubleValue());
        }
        return Text.printable(Text.shorten(Prefixes.abbreviate(value.toString()), 240));
    }

    /** The steps from an atom down to one in the same buffer, or null. */
    private static @Nullable String path(Atom from, Atom node) {
        if (from.range().equals(node.range())) {
            return "";
        }
        List<Atom> children = PropertyPath.childrenOf(from);
        for (int i = 0; i < children.size(); i++) {
            Atom child = children.get(i);
            String rest = child.range().contains(node.range().start()) ? path(child, node) : null;
            if (rest != null) {
                return step(from, i) + rest;
            }
        }
        return null;
    }

    /** By key where that leads to this child and no earlier one. */
    private static String step(Atom parent, int index) {
        if (parent instanceof ObjectAtom object) {
            String key = object.properties().get(index).key();
            if (key != null
                    && isWritable(key)
                    && object.properties().stream().limit(index).noneMatch(other -> key.equals(other.key()))) {
                return "/" + key(key);
            }
        }
        return "[" + index + "]";
    }
}
