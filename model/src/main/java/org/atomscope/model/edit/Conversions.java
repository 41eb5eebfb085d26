package org.atomscope.model.edit;

import java.util.List;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.NullAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.TupleAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.uri.Lv2;

/** Turns an atom into one of another type, keeping as much of its value as that type can hold. */
final class Conversions {
    private final AtomBuilder builder;

    Conversions(AtomBuilder builder) {
        this.builder = builder;
    }

    Atom convert(Atom atom, AtomType type) {
        if (atom.type() == type && atom.damage() == null) {
            return atom;
        }
        List<Atom> parts = parts(atom);
        return switch (type) {
            case NULL -> builder.nullAtom();
            case BANG -> builder.bang();
            case CHUNK -> builder.chunk(atom.body());
            case MIDI_EVENT ->
                atom instanceof OpaqueAtom && atom.size() > 0
                        ? builder.raw(Lv2.MIDI_EVENT, atom.body())
                        : builder.midi(MidiMessage.NOTE_ON, 60, 100);
            case TUPLE, MODEL -> builder.tuple(type, parts);
            case SEQUENCE ->
                builder.sequence(
                        null, parts.stream().map(part -> Event.atFrame(0, part)).toList());
            case VECTOR -> vector(type, elementType(parts), parts);
            case SOUND -> vector(type, AtomType.FLOAT, parts);
            case PROPERTY ->
                builder.propertyAtom(properties(atom).stream()
                        .findFirst()
                        .orElseGet(() -> builder.property(Lv2.RDF + "value", builder.nullAtom())));
            case OBJECT, RESOURCE, BLANK -> object(atom, type);
            default -> scalar(parts.isEmpty() ? builder.nullAtom() : parts.get(0), type);
        };
    }

    /** A Vector or a Sound of these atoms, each converted. */
    Atom vector(AtomType type, AtomType childType, List<Atom> atoms) {
        String uri = childType.uri(builder.decoder().dialect());
        if (uri == null || childType.fixedSize() <= 0) {
            throw new InputException("a Vector's elements must be numbers, Bools or URIDs");
        }
        ByteWriter bodies = new ByteWriter();
        atoms.forEach(atom -> bodies.raw(convert(atom, childType).body()));
        return builder.vector(type, uri, childType.fixedSize(), bodies.toBytes());
    }

    private Atom scalar(Atom atom, AtomType type) {
        double number = number(atom);
        boolean hasValue = atom.type() != AtomType.NULL && atom.children().isEmpty();
        String text = atom instanceof UridAtom urid && urid.uri() != null ? urid.uri() : Values.text(atom);
        return switch (type) {
            case BYTE -> builder.ofByte((int) Math.max(0, Math.min(255, Math.round(number))));
            case INT -> builder.ofInt((int) Math.rint(number));
            case BLANK_ID -> builder.blankId((int) Math.round(number));
            case LONG -> builder.ofLong(atom instanceof IntegerAtom whole ? whole.value() : Math.round(number));
            case FLOAT -> builder.ofFloat((float) number);
            case DOUBLE -> builder.ofDouble(number);
            case BOOL -> builder.ofBool(number != 0 || text.equals("true"));
            case URID -> Values.parse(builder, type, Values.isUri(text) ? text : "");
            default -> Values.parse(builder, type, hasValue ? text : "");
        };
    }

    private Atom object(Atom atom, AtomType type) {
        if (atom instanceof ObjectAtom object) {
            boolean sameKindOfId = (type == AtomType.BLANK) == (atom.type() == AtomType.BLANK);
            return builder.object(
                    type, sameKindOfId ? object.id() : 0, Containers.secondWord(object), object.properties());
        }
        return builder.object(type, 0, 0, properties(atom));
    }

    private List<Property> properties(Atom atom) {
        return atom instanceof ObjectAtom || atom instanceof PropertyAtom
                ? Containers.members(atom).stream().map(Member::asProperty).toList()
                : parts(atom).stream()
                        .map(part -> builder.property(Lv2.RDF + "value", part))
                        .toList();
    }

    /** What a container holds; any other atom but Null stands for itself. */
    private static List<Atom> parts(Atom atom) {
        if (atom instanceof VectorAtom vector) {
            return vector.elements();
        }
        boolean container = atom instanceof TupleAtom || atom instanceof ObjectAtom || atom instanceof SequenceAtom;
        return container || atom instanceof PropertyAtom || atom instanceof NullAtom ? atom.children() : List.of(atom);
    }

    private static AtomType elementType(List<Atom> parts) {
        return !parts.isEmpty() && parts.get(0).type().fixedSize() > 0
                ? parts.get(0).type()
                : AtomType.FLOAT;
    }

    private static double number(Atom atom) {
        if (atom instanceof IntegerAtom integer) {
            return (double) integer.value();
        } else if (atom instanceof RealAtom real) {
            return real.value();
        } else if (atom instanceof BoolAtom bool) {
            return bool.value() ? 1 : 0;
        }
        boolean text = atom instanceof TextAtom || atom instanceof LiteralAtom;
        return text && Values.isDecimal(Values.text(atom)) ? Double.parseDouble(Values.text(atom)) : 0;
    }
}
