package org.atomscope.capture.format.turtle;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.atomscope.capture.format.forge.ExactForm;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Writes atoms as sratom does, and adds properties in {@code scope:} only for what that would lose. */
public final class TurtleAtoms {
    private final Output out;
    private final TurtleLiterals literals;
    private int depth = 1;
    private boolean first;

    public TurtleAtoms(Output out) {
        this.out = out;
        this.literals = new TurtleLiterals(out);
    }

    /** Writes an atom as the object of a statement whose predicate is indented once. */
    public void write(Atom atom) {
        boolean sound = atom.damage() == null;
        if (sound && atom.type() == AtomType.MIDI_EVENT) {
            out.ascii('"').hex(atom.body()).ascii("\"^^midi:MidiEvent");
        } else if (sound && atom.type() == AtomType.CHUNK) {
            literals.base64(atom.body());
        } else if (!ExactForm.isPlain(atom) || !hasForm(atom)) {
            exact(atom);
        } else if (!literals.write(atom)) {
            open();
            values(atom);
            close();
        }
    }

    /** For these sratom has only bytes; and a literal could not say that its Float is called Float32. */
    private static boolean hasForm(Atom atom) {
        return switch (atom.type()) {
            case SOUND, PROPERTY, BANG -> false;
            case FLOAT ->
                atom.dialect() == Dialect.CURRENT || Objects.equals(atom.typeUri(), AtomType.FLOAT.uri(Dialect.DRAFT));
            default -> true;
        };
    }

    private void values(Atom atom) {
        if (atom instanceof ObjectAtom object) {
            object(object);
        } else if (atom instanceof LiteralAtom literal) {
            type(atom, "scope:type");
            id(atom, "scope:datatype", literal.datatypeId());
            id(atom, "scope:lang", literal.langId());
            predicate("rdf:value").quoted(literal.text());
        } else if (atom instanceof VectorAtom vector) {
            type(atom, "a");
            predicate("atom:childType");
            literals.name(atom, atom.dialect().typeContext(), vector.childTypeId());
            list(vector.elements(), literals::write);
        } else if (atom instanceof SequenceAtom sequence) {
            type(atom, "a");
            if (!Lv2.BEAT_TIME.equals(sequence.unit()) || sequence.events().isEmpty()) {
                id(atom, "scope:unit", sequence.unitId());
            }
            list(sequence.events(), this::event);
        } else {
            type(atom, atom.type() == AtomType.TUPLE ? "a" : "scope:type");
            list(atom.children(), this::write);
        }
        List<Atom> children = atom.children();
        boolean any = false;
        for (int i = 0; i < children.size(); i++) {
            Bytes padding = ExactForm.oddPadding(atom, children.get(i), i == children.size() - 1);
            if (padding != null) {
                any = pair(any, "scope:pads", i);
                out.ascii('"').hex(padding).ascii('"');
            }
        }
        endPairs(any);
    }

    private void event(Event event) {
        open();
        if (event.timing() == Event.Timing.BEATS) {
            predicate("atom:beatTime");
            literals.real(event.beat(), false);
        } else {
            predicate("atom:frameTime").ascii('"').number(event.frame()).ascii("\"^^xsd:long");
        }
        predicate("rdf:value");
        write(event.atom());
        close();
    }

    private void object(ObjectAtom object) {
        boolean draft = object.dialect() == Dialect.DRAFT;
        List<Property> properties = object.properties();
        boolean classed = false;
        boolean misleading = !draft && isContainer(object.otype());
        for (int i = 0; i < properties.size(); i++) {
            Property property = properties.get(i);
            if (Lv2.RDF_TYPE.equals(property.key())) {
                classed = true;
                misleading |= property.value() instanceof UridAtom urid && isContainer(urid.uri());
            }
            misleading |= property.value().type() == AtomType.CHUNK && TurtleTerms.VALUE.equals(property.key());
        }
        if (!draft && object.otypeId() != 0) {
            id(object, "a", object.otypeId());
        } else if (!draft && classed) {
            predicate("scope:otype");
            literals.name(object, null, 0);
        }
        if (misleading || object.type() != (draft ? AtomType.BLANK : AtomType.OBJECT)) {
            type(object, "scope:type");
        }
        if (object.type() != AtomType.BLANK && object.isBlank()) {
            predicate("scope:id").ascii("<" + TurtleTerms.ID + object.id() + ">");
        } else if (object.type() != AtomType.BLANK) {
            id(object, "scope:id", object.id());
        } else if (object.id() != 0) {
            predicate("scope:id").number(Integer.toUnsignedLong(object.id()));
        }
        id(object, "scope:graph", object.contextId());
        properties(object, properties);
    }

    private void properties(ObjectAtom object, List<Property> properties) {
        for (int i = 0; i < properties.size(); i++) {
            separate();
            literals.name(object, null, properties.get(i).keyId());
            out.ascii(' ');
            write(properties.get(i).value());
        }
        boolean any = false;
        for (int i = 0; i < properties.size(); i++) {
            if (properties.get(i).contextId() != 0) {
                any = pair(any, "scope:contexts", i);
                literals.name(object, null, properties.get(i).contextId());
            }
        }
        endPairs(any);
    }

    /** The body as bytes: for a sound atom in the form that sratom has for an unknown type, else in hex. */
    private void exact(Atom atom) {
        open();
        if (ExactForm.isFragment(atom)) {
            predicate("scope:bytes").ascii('"').hex(atom.bytes()).ascii('"');
        } else if (atom.damage() != null || isContainer(atom.typeUri())) {
            type(atom, "scope:type");
            predicate("scope:hex").ascii('"').hex(atom.body()).ascii('"');
        } else {
            if (atom.typeId() != 0) {
                type(atom, "a");
            }
            predicate("rdf:value");
            literals.base64(atom.body());
        }
        if (atom.size() != atom.body().length()) {
            predicate("scope:size").number(atom.size());
        }
        innerIds(atom, "scope:ids", 4);
        innerIds(atom, "scope:typeIds", 2);
        close();
    }

    private void innerIds(Atom atom, String predicate, int width) {
        boolean[] any = {false};
        ExactForm.forEachInnerId(atom, (role, id, offset) -> {
            if (role.width(atom.dialect()) == width) {
                any[0] = pair(any[0], predicate, offset);
                literals.name(atom, role.context(atom.dialect()), id);
            }
        });
        endPairs(any[0]);
    }

    private static boolean isContainer(@Nullable String uri) {
        return uri != null && TurtleTerms.CONTAINERS.contains(uri);
    }

    /** Starts the next pair in a list of numbers and their values. */
    private boolean pair(boolean begun, String predicate, int number) {
        (begun ? out : predicate(predicate).ascii('('))
                .ascii(' ')
                .number(number)
                .ascii(' ');
        return true;
    }

    private void endPairs(boolean begun) {
        if (begun) {
            out.ascii(" )");
        }
    }

    private <T> void list(List<T> items, Consumer<T> writer) {
        predicate("rdf:value").ascii('(');
        depth++;
        for (T item : items) {
            newLine();
            writer.accept(item);
        }
        depth--;
        (items.isEmpty() ? out : newLine()).ascii(')');
    }

    private void type(Atom atom, String predicate) {
        predicate(predicate);
        literals.name(atom, atom.dialect().typeContext(), atom.typeId());
    }

    private void id(Atom atom, String predicate, int id) {
        if (id != 0) {
            predicate(predicate);
            literals.name(atom, null, id);
        }
    }

    private void open() {
        out.ascii('[');
        depth++;
        first = true;
    }

    private void close() {
        depth--;
        (first ? out : newLine()).ascii(']');
        first = false;
    }

    private Output predicate(String name) {
        return separate().ascii(name).ascii(' ');
    }

    private Output separate() {
        if (!first) {
            out.ascii(" ;");
        }
        first = false;
        return newLine();
    }

    private Output newLine() {
        out.ascii('\n');
        for (int i = 0; i < depth; i++) {
            out.ascii('\t');
        }
        return out;
    }
}
