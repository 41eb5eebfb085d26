package org.atomscope.model.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TupleAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.edit.Slot.Part;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/**
 * Changes an atom at any depth. A path is the indexes of the children that lead from the root; results are in the
 * builder's map and dialect. What cannot be done gives an {@link InputException} that says why.
 */
public final class AtomEditor {
    private final AtomBuilder builder;
    private final Conversions conversions;

    public AtomEditor(AtomBuilder builder) {
        this.builder = builder;
        this.conversions = new Conversions(builder);
    }

    /** The atom at the end of a path. */
    public static Atom at(Atom root, List<Integer> path) {
        Atom atom = root;
        for (int index : path) {
            atom = Containers.members(atom).get(index).atom();
        }
        return atom;
    }

    /** How many atoms a container holds, or -1 for an atom to which none can be added. */
    public static int memberCount(Atom atom) {
        boolean open = atom instanceof ObjectAtom
                || atom instanceof TupleAtom
                || atom instanceof VectorAtom
                || atom instanceof SequenceAtom;
        return open ? Containers.members(atom).size() : -1;
    }

    /** Reads a whole number as {@link #set} does: decimal, or hexadecimal after 0x. */
    public static long integer(String text, long min, long max) {
        return Values.integer(text, min, max);
    }

    /** Reads a number as {@link #set} does. */
    public static double real(String text) {
        return Values.real(text);
    }

    /** The types that an atom of this dialect can be changed to. */
    public List<AtomType> types() {
        Dialect dialect = builder.decoder().dialect();
        return Stream.of(AtomType.values())
                .filter(type -> type == AtomType.NULL || type.uri(dialect) != null)
                .toList();
    }

    /** An atom of a type with nothing in it: zero, empty or false. */
    public Atom empty(AtomType type) {
        return conversions.convert(builder.nullAtom(), type);
    }

    /** Gives a slot of this root another value. The label of one of the slot's scale points stands for its number. */
    public Atom set(Atom root, Slot slot, String text) {
        String value = slot.range().scalePoints().stream()
                .filter(point ->
                        slot.editor() != Slot.Editor.TEXT && point.label().equalsIgnoreCase(text.strip()))
                .map(point -> Text.number(point.value()))
                .findFirst()
                .orElse(text);
        Part field = slot.field();
        if (field == Part.TIME) {
            return updateMember(root, slot.path(), member -> retimed(member, value));
        }
        return update(
                root,
                slot.path(),
                atom -> field == null ? Values.with(builder, atom, value) : withField(atom, field, value));
    }

    public Atom replace(Atom root, List<Integer> path, Atom value) {
        return path.isEmpty() ? builder.adopt(value) : update(root, path, unused -> value);
    }

    /** Keeps as much of the value as the new type can hold: 1.6 becomes 2, and a Vector becomes a Tuple of the same. */
    public Atom changeType(Atom root, List<Integer> path, AtomType type) {
        return update(root, path, atom -> conversions.convert(atom, type));
    }

    /**
     * Adds to a container. In a Vector the value is converted, and in a Sequence it gets the time of its neighbour.
     *
     * @param key a URI or a prefixed name; only an object needs it
     */
    public Atom insert(Atom root, List<Integer> container, int index, String key, Atom value) {
        return updateMembers(root, container, (parent, members) -> {
            if (parent instanceof ObjectAtom) {
                members.add(index, keyed(value, key, 0));
            } else if (parent instanceof SequenceAtom sequence) {
                Event near = members.isEmpty()
                        ? new Event(Event.Timing.ofUnit(sequence.unit()), 0, value, -1)
                        : members.get(Math.max(0, index - 1)).asEvent();
                members.add(index, Member.of(near.withAtom(value)));
            } else {
                members.add(
                        index,
                        Member.of(
                                parent instanceof VectorAtom vector
                                        ? conversions.convert(value, vector.childType())
                                        : value));
            }
        });
    }

    public Atom remove(Atom root, List<Integer> path) {
        return updateMembers(root, parent(path), (unused, members) -> members.remove(last(path)));
    }

    /** Puts a property or an element at another index among its siblings. */
    public Atom move(Atom root, List<Integer> path, int index) {
        return updateMembers(root, parent(path), (unused, members) -> members.add(index, members.remove(last(path))));
    }

    /** Gives a property another key: a URI or a prefixed name. */
    public Atom rename(Atom root, List<Integer> path, String key) {
        return updateMember(root, path, member -> {
            Property property = member.property();
            if (property == null) {
                throw new InputException("only a property has a key");
            }
            return keyed(member.atom(), key, property.contextId());
        });
    }

    /** The key of the property at the end of a path, as {@link #rename} reads it; null if that is no property. */
    public static @Nullable String key(Atom root, List<Integer> path) {
        Property property = path.isEmpty()
                ? null
                : Containers.members(at(root, parent(path))).get(last(path)).property();
        return property == null ? null : Values.name(root, property.keyId());
    }

    private Atom withField(Atom atom, Part field, String text) {
        NewBlob blob = NewBlob.of(atom);
        if (blob != null) {
            return blobWith(blob, field, text).toAtom(builder);
        } else if (atom instanceof MidiAtom midi) {
            return builder.raw(Lv2.MIDI_EVENT, MidiFields.with(midi.message(), field, text));
        } else if (atom instanceof LiteralAtom literal) {
            return field == Part.LANG
                    ? builder.literal(literal.text(), literal.datatype(), Values.uri(text))
                    : builder.literal(literal.text(), Values.uri(text), literal.lang());
        } else if (atom instanceof VectorAtom vector) {
            return conversions.vector(vector.type(), AtomType.of(atom.dialect(), Values.uri(text)), vector.elements());
        }
        ObjectAtom object = (ObjectAtom) atom;
        List<Member> members = Containers.members(object);
        if (field == Part.OTYPE) {
            return Containers.object(builder, object, object.id(), Values.id(builder, text), members);
        }
        int id = object.isBlank() ? Values.unsigned(text) : Values.id(builder, text);
        return Containers.object(builder, object, id, Containers.secondWord(object), members);
    }

    private static NewBlob blobWith(NewBlob blob, Part field, String text) {
        if (field == Part.BLOB_TYPE) {
            return new NewBlob(Values.uri(text), blob.size(), blob.data());
        } else if (field == Part.BLOB_SIZE) {
            int size = (int) Values.integer(text, 0, Integer.MAX_VALUE);
            return new NewBlob(
                    blob.type(),
                    size,
                    blob.data().slice(0, Math.min(size, blob.data().length())));
        }
        Bytes data = Values.hex(text);
        return new NewBlob(blob.type(), Math.max(blob.size(), data.length()), data);
    }

    private static Member retimed(Member member, String time) {
        return Member.of(
                member.asEvent().timing() == Event.Timing.BEATS
                        ? Event.atBeat(Values.real(time), member.atom())
                        : Event.atFrame(Values.integer(time, Long.MIN_VALUE, Long.MAX_VALUE), member.atom()));
    }

    private Member keyed(Atom value, String key, int context) {
        if (key.isBlank()) {
            throw new InputException("a property needs a key, such as patch:value");
        }
        int id = Values.id(builder, key);
        return Member.of(new Property(id, builder.decoder().uris().unmap(id), context, builder.adopt(value), -1));
    }

    private Atom updateMember(Atom root, List<Integer> path, UnaryOperator<Member> change) {
        int index = last(path);
        return updateMembers(
                root, parent(path), (unused, members) -> members.set(index, change.apply(members.get(index))));
    }

    private Atom updateMembers(Atom root, List<Integer> container, BiConsumer<Atom, List<Member>> change) {
        return update(root, container, parent -> {
            List<Member> members = new ArrayList<>(Containers.members(parent));
            change.accept(parent, members);
            return Containers.with(builder, parent, members);
        });
    }

    private Atom update(Atom root, List<Integer> path, UnaryOperator<Atom> change) {
        if (path.isEmpty()) {
            return change.apply(builder.adopt(root));
        }
        return updateMember(root, path, member -> member.with(change.apply(member.atom())));
    }

    private static List<Integer> parent(List<Integer> path) {
        if (path.isEmpty()) {
            throw new InputException("this is the whole atom, not a part of one");
        }
        return path.subList(0, path.size() - 1);
    }

    private static int last(List<Integer> path) {
        return path.get(parent(path).size());
    }
}
