package org.atomscope.model.edit;

import java.util.AbstractList;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TupleAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.uri.Prefixes;

/** Takes any container apart into members, and puts it together again. */
final class Containers {
    private Containers() {}

    /** Empty for an atom that is no container. The members of a Vector are made when they are asked for. */
    static List<Member> members(Atom atom) {
        if (atom instanceof ObjectAtom object) {
            return object.properties().stream().map(Member::of).toList();
        } else if (atom instanceof PropertyAtom single) {
            return List.of(Member.of(single.property()));
        } else if (atom instanceof SequenceAtom sequence) {
            return sequence.events().stream().map(Member::of).toList();
        }
        List<Atom> atoms = atom instanceof VectorAtom vector ? vector.elements() : atom.children();
        return new AbstractList<>() {
            @Override
            public Member get(int index) {
                return Member.of(atoms.get(index));
            }

            @Override
            public int size() {
                return atoms.size();
            }
        };
    }

    /** A container like this one, which must be of the builder's map, with other members. */
    static Atom with(AtomBuilder builder, Atom container, List<Member> members) {
        if (container instanceof ObjectAtom object) {
            return object(builder, object, object.id(), secondWord(object), members);
        } else if (container instanceof PropertyAtom) {
            if (members.size() != 1) {
                throw new InputException("a Property has exactly one value");
            }
            return builder.propertyAtom(members.get(0).asProperty());
        } else if (container instanceof SequenceAtom sequence) {
            return builder.sequence(
                    sequence.unit(), members.stream().map(Member::asEvent).toList());
        } else if (container instanceof VectorAtom vector) {
            return vector(builder, vector, members);
        } else if (container instanceof TupleAtom) {
            return builder.tuple(
                    container.type(), members.stream().map(Member::atom).toList());
        }
        throw new InputException("only an object, a Tuple, a Vector or a Sequence can hold other atoms");
    }

    static Atom object(AtomBuilder builder, ObjectAtom like, int id, int otypeOrContext, List<Member> members) {
        return builder.object(
                like.type(),
                id,
                otypeOrContext,
                members.stream().map(Member::asProperty).toList());
    }

    /** The ID of an object's class; in the draft, of its context. */
    static int secondWord(ObjectAtom object) {
        return object.dialect() == Dialect.DRAFT ? object.contextId() : object.otypeId();
    }

    static List<Integer> child(List<Integer> path, int index) {
        return Stream.concat(path.stream(), Stream.of(index)).toList();
    }

    private static Atom vector(AtomBuilder builder, VectorAtom vector, List<Member> members) {
        String childType = vector.childTypeUri();
        if (childType == null) {
            throw new InputException("the Vector's child type is not mapped; set that first");
        }
        int size = vector.childType().fixedSize() > 0 ? vector.childType().fixedSize() : vector.childSize();
        ByteWriter bodies = new ByteWriter();
        for (Member member : members) {
            Atom element = member.atom();
            if (element.type() != vector.childType() || element.size() != size) {
                throw new InputException(
                        "this Vector holds only " + Prefixes.abbreviate(childType) + "; change its child type instead");
            }
            bodies.raw(element.hasHeader() ? builder.adopt(element).body() : element.body());
        }
        return builder.vector(vector.type(), childType, size, bodies.toBytes());
    }
}
