package org.atomscope.capture.format.json;

import java.util.List;
import java.util.Locale;
import org.atomscope.capture.format.forge.ExactForm;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.writing.JsonNumbers;
import org.atomscope.capture.format.writing.NameCache;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.TupleAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Writes atoms as JSON that {@link Forge} turns back into the same bytes. */
public final class JsonAtoms {
    private final NameCache names = new NameCache((to, uri) -> to.quoted(Forge.nameOf(uri)));
    private final Output out;
    private boolean insideHex;

    public JsonAtoms(Output out) {
        this.out = out;
    }

    public void write(Atom atom) {
        out.ascii('{');
        fields(atom);
        out.ascii(atom.dialect() == Dialect.DRAFT ? ",\"dialect\":\"draft\"}" : "}");
    }

    private void fields(Atom atom) {
        out.ascii("\"type\":");
        if (ExactForm.isFragment(atom)) {
            out.ascii("\"#0\"");
            hex("bytes", atom.bytes());
            return;
        } else if (ExactForm.isBlob(atom)) {
            out.quoted(Forge.REFERENCE).ascii(",\"blob\":{\"type\":");
            name(atom, null, atom.body().i32(0));
            field("size").number(atom.body().u32(4));
            hex("hex", atom.body().slice(8, atom.body().length())).ascii('}');
            return;
        } else if (atom.typeId() == 0) {
            out.quoted(atom.type() == AtomType.NULL ? Forge.NULL : Forge.REFERENCE);
        } else {
            name(atom, atom.dialect().typeContext(), atom.typeId());
        }
        if (atom.type() == AtomType.MIDI_EVENT && atom.damage() == null) {
            hex("hex", atom.body());
        } else if (ExactForm.isPlain(atom)) {
            values(atom);
        } else {
            exact(atom);
        }
    }

    /** The body as hex, which wins over the values beside it. Those are there for people and scripts. */
    private void exact(Atom atom) {
        if (!insideHex) {
            insideHex = true;
            values(atom);
            insideHex = false;
        }
        hex("hex", atom.body());
        if (atom.size() != atom.body().length()) {
            field("size").number(atom.size());
        }
        innerIds(atom, "ids", 4);
        innerIds(atom, "typeIds", 2);
        Damage damage = atom.damage();
        if (damage != null) {
            field("damage").quoted(damage.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
    }

    private void innerIds(Atom atom, String field, int width) {
        boolean[] open = {false};
        ExactForm.forEachInnerId(atom, (role, id, offset) -> {
            if (role.width(atom.dialect()) == width) {
                (open[0] ? out.ascii(',') : field(field).ascii('{'))
                        .ascii('"')
                        .number(offset)
                        .ascii("\":");
                name(atom, role.context(atom.dialect()), id);
                open[0] = true;
            }
        });
        out.ascii(open[0] ? "}" : "");
    }

    private void values(Atom atom) {
        if (atom instanceof ObjectAtom object) {
            object(object);
        } else if (atom instanceof PropertyAtom single) {
            properties(atom, List.of(single.property()), 0);
        } else if (atom instanceof SequenceAtom sequence) {
            sequence(sequence);
        } else if (atom instanceof VectorAtom vector && !ExactForm.isHuge(vector)) {
            vector(vector);
        } else if (atom instanceof TupleAtom) {
            List<Atom> items = atom.children();
            field("items").ascii('[');
            for (int i = 0; i < items.size(); i++) {
                out.ascii(i == 0 ? "{" : ",{");
                child(atom, items.get(i), i == items.size() - 1);
            }
            out.ascii(']');
        } else if (atom instanceof LiteralAtom literal) {
            field("value").quoted(literal.text());
            id(atom, "datatype", literal.datatypeId());
            id(atom, "lang", literal.langId());
        } else if (atom instanceof TextAtom text) {
            field("value").quoted(text.text());
        } else if (atom.type().fixedSize() > 0 && atom.damage() == null) {
            field("value");
            scalar(atom);
        }
    }

    private void scalar(Atom atom) {
        if (atom instanceof RealAtom real) {
            JsonNumbers.real(out, real.value(), atom.type() == AtomType.FLOAT);
        } else if (atom instanceof IntegerAtom integer) {
            JsonNumbers.integer(out, integer.value());
        } else if (atom instanceof UridAtom urid) {
            name(atom, null, urid.id());
        } else if (atom instanceof BoolAtom bool) {
            out.ascii(bool.value() ? "true" : "false");
        } else {
            out.ascii('"').hex(atom.body()).ascii('"');
        }
    }

    private void vector(VectorAtom vector) {
        field("childType");
        name(vector, vector.dialect().typeContext(), vector.childTypeId());
        field("values").ascii('[');
        List<Atom> elements = vector.elements();
        for (int i = 0; i < elements.size(); i++) {
            out.ascii(i == 0 ? "" : ",");
            scalar(elements.get(i));
        }
        out.ascii(']');
    }

    private void object(ObjectAtom object) {
        field("otype");
        if (object.otypeId() == 0) {
            out.ascii("null");
        } else {
            name(object, null, object.otypeId());
        }
        if (object.type() != AtomType.BLANK && object.isBlank()) {
            field("id").quoted("#" + object.id());
        } else if (object.type() != AtomType.BLANK) {
            id(object, "id", object.id());
        } else if (object.id() != 0) {
            field("id").number(Integer.toUnsignedLong(object.id()));
        }
        id(object, "graph", object.contextId());
        properties(object, object.properties(), otypeTellsFirst(object) ? 1 : 0);
    }

    /** Whether a draft object's first property says no more than its {@code otype} does. */
    private static boolean otypeTellsFirst(ObjectAtom object) {
        List<Property> properties = object.properties();
        return object.dialect() == Dialect.DRAFT
                && object.otypeId() != 0
                && Lv2.RDF_TYPE.equals(properties.get(0).key())
                && properties.stream().skip(1).noneMatch(other -> Lv2.RDF_TYPE.equals(other.key()));
    }

    private void properties(Atom parent, List<Property> properties, int from) {
        field("properties").ascii('[');
        for (int i = from; i < properties.size(); i++) {
            Property property = properties.get(i);
            out.ascii(i == from ? "{\"key\":" : ",{\"key\":");
            name(parent, null, property.keyId());
            id(parent, "context", property.contextId());
            out.ascii(',');
            child(parent, property.value(), i == properties.size() - 1);
        }
        out.ascii(']');
    }

    private void sequence(SequenceAtom sequence) {
        id(sequence, "unit", sequence.unitId());
        List<Event> events = sequence.events();
        field("events").ascii('[');
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            out.ascii(i == 0 ? "{" : ",{");
            if (event.timing() == Event.Timing.BEATS) {
                JsonNumbers.real(out.ascii("\"beat\":"), event.beat(), false);
            } else {
                JsonNumbers.integer(out.ascii("\"frame\":"), event.frame());
            }
            out.ascii(',');
            child(sequence, event.atom(), i == events.size() - 1);
        }
        out.ascii(']');
    }

    private void child(Atom parent, Atom child, boolean last) {
        fields(child);
        Bytes padding = ExactForm.oddPadding(parent, child, last);
        if (padding != null) {
            hex("pad", padding);
        }
        out.ascii('}');
    }

    private void id(Atom atom, String field, int id) {
        if (id != 0) {
            field(field);
            name(atom, null, id);
        }
    }

    private void name(Atom atom, @Nullable String context, int id) {
        byte[] name = names.of(atom.decoder().uris(), context, id);
        if (name == null) {
            out.ascii("\"#").number(Integer.toUnsignedLong(id)).ascii('"');
        } else {
            out.raw(name);
        }
    }

    private Output hex(String field, Bytes bytes) {
        return field(field).ascii('"').hex(bytes).ascii('"');
    }

    private Output field(String name) {
        return out.ascii(",\"").ascii(name).ascii("\":");
    }
}
