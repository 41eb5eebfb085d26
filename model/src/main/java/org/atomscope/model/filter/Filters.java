package org.atomscope.model.filter;

import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;

/** Writes the text of filters, for "filter on this" and "hide this". */
public final class Filters {
    private Filters() {}

    /** Matches the records that are like this one: messages of the same class, or records of the same kind. */
    public static String matching(CaptureRecord record) {
        Atom atom = record.atom();
        if (atom == null || (record.kind() != RecordKind.EVENT && record.kind() != RecordKind.UI)) {
            String port = record.portIndex() == -1 ? "" : record.instance().portName(record.portIndex());
            return and("kind == " + record.kind().id(), port.isEmpty() ? "" : "port == " + quoted(port));
        }
        String subject = PropertyPath.subjectOf(record, atom);
        return and(like(atom), subject == null ? "" : "patch:property == " + uri(subject));
    }

    /** Matches the records that have this atom's value in this atom's place; for a container, anything there. */
    public static String matching(CaptureRecord record, Atom node) {
        Atom root = record.atom();
        boolean plain = (node.type().fixedSize() > 0 && node.damage() == null)
                || node instanceof TextAtom
                || node instanceof LiteralAtom;
        if (!plain && (root == null || root.range().equals(node.range()))) {
            return like(node);
        }
        Selector place = Selector.of(record, node);
        if (!plain) {
            return place.toString();
        }
        Object value = PropertyPath.valueOf(node);
        if (value instanceof String text) {
            return place + " == " + (node instanceof UridAtom ? uri(text) : quoted(text));
        }
        return place + " == " + value.toString().replaceFirst("\\.0$", "");
    }

    /** Both, either of which may be blank. */
    public static String and(String one, String other) {
        if (one.isBlank() || other.isBlank()) {
            return (one + other).strip();
        }
        return operand(one) + " && " + operand(other);
    }

    public static String not(String filter) {
        return "!(" + filter.strip() + ")";
    }

    /** A URI as a value: its prefixed name, or in angle brackets. */
    public static String uri(String uri) {
        return Selector.isWritable(uri) ? Selector.key(uri) : quoted(uri);
    }

    /** Any text as a value. */
    public static String quoted(String text) {
        return '"' + Text.printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    private static String like(Atom atom) {
        if (atom instanceof ObjectAtom object && object.otypeId() != 0) {
            return "otype == " + uri(PropertyPath.valueOf(object).toString());
        }
        String midi = atom instanceof MidiAtom message ? Attributes.midiType(message.message()) : null;
        return midi != null ? "midi.type == " + midi : "type == " + uri(Attributes.typeOf(atom));
    }

    private static String operand(String filter) {
        return filter.matches("(?is).*(\\|\\||\\bor\\b).*") ? "(" + filter.strip() + ")" : filter.strip();
    }
}
