package org.atomscope.model.atom;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.ByteRange;
import org.atomscope.model.atom.Field.Part;
import org.atomscope.model.atom.internal.Body;
import org.atomscope.model.atom.internal.BodyDecoders;

/** Names the bytes of an atom that do not belong to its children. */
final class Fields {
    private final List<Field> fields = new ArrayList<>();
    private final Atom atom;
    private final boolean draft;
    private int at;

    private Fields(Atom atom) {
        this.atom = atom;
        this.draft = atom.dialect() == Dialect.DRAFT;
        this.at = atom.range().start();
    }

    static List<Field> of(Atom atom) {
        Fields fields = new Fields(atom);
        fields.header();
        fields.body();
        return List.copyOf(fields.fields);
    }

    private void header() {
        if (atom.hasHeader()) {
            add(draft ? "type" : "size", Part.HEADER, draft ? 2 : 4);
            add(draft ? "size" : "type", Part.HEADER, draft ? 2 : 4);
        }
    }

    private void body() {
        if (atom instanceof LiteralAtom) {
            add("datatype", Part.BODY, 4);
            add("lang", Part.BODY, 4);
            add("text", Part.BODY, atom.bodyLength());
        } else if (atom instanceof VectorAtom vector) {
            add(draft ? "elem_count" : "child_size", Part.BODY, draft ? 2 : 4);
            add(draft ? "elem_type" : "child_type", Part.BODY, draft ? 2 : 4);
            add("elements", Part.BODY, vector.count() * vector.childSize());
        } else if (atom instanceof TupleAtom) {
            atom.children().forEach(this::skip);
        } else if (atom instanceof PropertyAtom single) {
            property(single.property());
        } else if (atom instanceof ObjectAtom object) {
            add(draft ? "context" : "id", Part.BODY, 4);
            add(draft ? "id" : "otype", Part.BODY, 4);
            object.properties().forEach(this::property);
        } else if (atom instanceof SequenceAtom sequence) {
            add("unit", Part.BODY, 4);
            add("pad", Part.PADDING, 4);
            for (Event event : sequence.events()) {
                add("time", Part.BODY, event.atom().range().start() - event.offset());
                skip(event.atom());
            }
        } else {
            Body body = BodyDecoders.decode(atom);
            for (Body.Part part : body == null ? List.<Body.Part>of() : body.leaves()) {
                add("body", Part.BODY, part.range().start() - at);
                add(part.name(), Part.BODY, part.range().length());
            }
            add(atom instanceof TextAtom ? "text" : "body", Part.BODY, atom.bodyLength());
        }
        add("left over", Part.LEFT_OVER, atom.bodyLength());
    }

    private void property(Property property) {
        add("key", Part.BODY, 4);
        add("context", Part.BODY, draft ? 0 : 4);
        skip(property.value());
    }

    private void skip(Atom child) {
        at = child.range().end();
        add("padding", Part.PADDING, (int) (atom.dialect().pad(child.size()) - child.size()));
    }

    /** Adds as much of a field as lies inside the atom. */
    private void add(String name, Part part, int length) {
        int there = Math.min(length, atom.range().end() - at);
        if (there > 0) {
            fields.add(new Field(name, part, ByteRange.of(at, there)));
            at += there;
        }
    }
}
