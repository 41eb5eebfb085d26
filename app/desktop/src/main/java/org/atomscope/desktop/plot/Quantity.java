package org.atomscope.desktop.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.widget.Numbers;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/**
 * A number that records of one sort carry, such as the value that patch:Set gives one property on one port.
 *
 * @param sort what tells those records from others
 * @param path from the record's atom to the number: property keys and indexes
 */
record Quantity(
        String title,
        int instance,
        int port,
        RecordKind kind,
        @Nullable Direction direction,
        String sort,
        List<Object> path) {
    /** The number at a node, or the record's own if the node is null; null if there is none. */
    static @Nullable Quantity of(CaptureRecord record, @Nullable AtomNode node) {
        Atom atom = record.atom();
        List<Object> path = new ArrayList<>();
        String title = Summaries.where(record);
        if (atom instanceof MidiAtom midi) {
            title = midiTitle(midi.message()) + " on " + title;
        } else if (atom != null && node != null) {
            AtomNode step = AtomNode.root(atom);
            for (int index : node.path()) {
                step = step.child(index);
                path.add(Objects.requireNonNullElse(step.key(), index));
            }
            String property = property(atom);
            String name = property.isEmpty() || !Lv2.PATCH_VALUE.equals(node.key()) ? node.key() : property;
            title = (name == null
                            ? "Value" + node.label()
                            : Summaries.label(name, record.instance().description())) + " on " + title;
        }
        Quantity quantity = new Quantity(
                title,
                record.instance().number(),
                record.portIndex(),
                record.kind(),
                record.direction(),
                sortOf(atom),
                path);
        return Double.isNaN(quantity.in(record)) ? null : quantity;
    }

    /** NaN if the record does not carry it. */
    double in(CaptureRecord record) {
        if (record.stamp().instance() != instance
                || record.kind() != kind
                || record.portIndex() != port
                || record.direction() != direction) {
            return Double.NaN;
        }
        Float control = record.controlValue();
        if (control != null) {
            return control;
        }
        Atom atom = record.atom();
        if (!sortOf(atom).equals(sort)) {
            return Double.NaN;
        } else if (atom instanceof MidiAtom midi) {
            return midiValue(midi.message());
        }
        for (Object step : path) {
            if (step instanceof Integer index && atom != null) {
                List<Atom> children = atom instanceof VectorAtom vector ? vector.elements() : atom.children();
                atom = index < children.size() ? children.get(index) : null;
            } else {
                atom = atom instanceof ObjectAtom object ? object.get(step.toString()) : null;
            }
        }
        return Numbers.of(atom);
    }

    private static String sortOf(@Nullable Atom atom) {
        if (atom instanceof MidiAtom midi) {
            MidiMessage message = midi.message();
            return message.status() + (message.command() == MidiMessage.CONTROLLER ? " " + message.data1() : "");
        }
        return atom instanceof ObjectAtom object ? object.otypeId() + property(object) : "";
    }

    private static String property(Atom atom) {
        return atom instanceof ObjectAtom object && object.get(Lv2.PATCH_PROPERTY) instanceof UridAtom urid
                ? Objects.requireNonNullElse(urid.uri(), "")
                : "";
    }

    private static String midiTitle(MidiMessage message) {
        return switch (message.command()) {
            case MidiMessage.CONTROLLER -> "Controller " + message.data1();
            case MidiMessage.BENDER -> "Pitch bend";
            case MidiMessage.NOTE_ON, MidiMessage.NOTE_OFF, MidiMessage.NOTE_PRESSURE -> "Note number";
            default -> "Value";
        };
    }

    private static double midiValue(MidiMessage message) {
        if (message.status() < MidiMessage.NOTE_OFF
                || message.status() >= MidiMessage.SYSEX
                || message.bytes().length() < MidiMessage.lengthOf(message.status())) {
            return Double.NaN;
        }
        return switch (message.command()) {
            case MidiMessage.CONTROLLER -> message.data2();
            case MidiMessage.BENDER -> (message.data2() << 7 | message.data1()) - 8192;
            default -> message.data1();
        };
    }
}
