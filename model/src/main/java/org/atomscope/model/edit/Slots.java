package org.atomscope.model.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.edit.Slot.Editor;
import org.atomscope.model.edit.Slot.Part;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;

/** Lays an atom out as a tree of slots, with the labels and ranges that its plugin declares. */
public final class Slots {
    /** Elements and bytes past this many get no slot, and are changed as raw bytes. */
    public static final int MAX_SHOWN = 1024;

    private final PluginDescription plugin;

    public Slots(PluginDescription plugin) {
        this.plugin = plugin;
    }

    public Slot root(Atom atom) {
        return of(List.of(), "atom", atom, ValueRange.NONE);
    }

    /** An atom's fields, then the atoms in it. */
    public List<Slot> children(Slot slot) {
        if (slot.field() != null) {
            return List.of();
        }
        List<Slot> children = new ArrayList<>(fields(slot));
        List<Member> members = Containers.members(slot.atom());
        for (int i = 0; i < Math.min(members.size(), MAX_SHOWN); i++) {
            Member member = members.get(i);
            Property property = member.property();
            Slot child = of(
                    Containers.child(slot.path(), i),
                    property == null ? "[" + i + "]" : label(slot.atom(), property),
                    member.atom(),
                    property == null ? ValueRange.NONE : range(slot.atom(), property));
            Event event = member.event();
            if (event != null) {
                boolean beats = event.timing() == Event.Timing.BEATS;
                children.add(child.field(
                        Part.TIME,
                        child.label() + (beats ? " beat" : " frame"),
                        beats ? Editor.REAL : Editor.INTEGER,
                        beats ? Text.number(event.beat()) : Long.toString(event.frame())));
            }
            children.add(child);
        }
        return children;
    }

    private static Slot of(List<Integer> path, String label, Atom atom, ValueRange range) {
        Editor editor = editor(atom);
        return new Slot(path, null, label, atom, editor, editor == Editor.NONE ? "" : Values.text(atom), range);
    }

    private static Editor editor(Atom atom) {
        if (atom instanceof IntegerAtom) {
            return Editor.INTEGER;
        } else if (atom instanceof RealAtom) {
            return Editor.REAL;
        } else if (atom instanceof BoolAtom) {
            return Editor.BOOL;
        } else if (atom instanceof UridAtom) {
            return Editor.URI;
        } else if (atom instanceof TextAtom || atom instanceof LiteralAtom) {
            return atom.type() == AtomType.PATH ? Editor.PATH : Editor.TEXT;
        } else if (atom instanceof VectorAtom vector) {
            boolean numbers = vector.childType().fixedSize() > 0 && vector.childType() != AtomType.URID;
            return numbers && vector.count() <= MAX_SHOWN ? Editor.NUMBERS : Editor.NONE;
        }
        boolean bytes = (atom instanceof MidiAtom || atom instanceof OpaqueAtom) && NewBlob.of(atom) == null;
        return bytes && atom.typeUri() != null && atom.body().length() <= MAX_SHOWN ? Editor.HEX : Editor.NONE;
    }

    private static List<Slot> fields(Slot slot) {
        Atom atom = slot.atom();
        NewBlob blob = NewBlob.of(atom);
        if (blob != null) {
            return List.of(
                    slot.field(
                            Part.BLOB_TYPE,
                            "blob type",
                            Editor.URI,
                            Values.name(atom, atom.body().i32(0))),
                    slot.field(Part.BLOB_SIZE, "size", Editor.INTEGER, Integer.toUnsignedString(blob.size())),
                    slot.field(Part.BLOB_DATA, "data", Editor.HEX, Text.hex(blob.data(), Integer.MAX_VALUE)));
        } else if (atom instanceof MidiAtom midi) {
            return MidiFields.of(slot, midi.message());
        } else if (atom instanceof LiteralAtom literal) {
            return List.of(
                    slot.field(Part.DATATYPE, "datatype", Editor.URI, Values.name(atom, literal.datatypeId())),
                    slot.field(Part.LANG, "lang", Editor.URI, Values.name(atom, literal.langId())));
        } else if (atom instanceof VectorAtom vector) {
            String type = Objects.requireNonNullElse(vector.childTypeUri(), "");
            return List.of(slot.field(Part.CHILD_TYPE, "child type", Editor.URI, Prefixes.abbreviate(type)));
        }
        List<Slot> fields = new ArrayList<>();
        if (atom instanceof ObjectAtom object) {
            if (atom.dialect() == Dialect.CURRENT) {
                fields.add(slot.field(Part.OTYPE, "otype", Editor.URI, Values.name(atom, object.otypeId())));
            }
            fields.add(
                    object.isBlank()
                            ? slot.field(Part.ID, "id", Editor.INTEGER, Integer.toUnsignedString(object.id()))
                            : slot.field(Part.ID, "id", Editor.URI, Values.name(atom, object.id())));
        }
        return fields;
    }

    private String label(Atom parent, Property property) {
        Parameter parameter = plugin.parameter(property.key());
        return parameter == null || parameter.label().isEmpty()
                ? Values.name(parent, property.keyId())
                : parameter.label();
    }

    private ValueRange range(Atom parent, Property property) {
        String about = property.key();
        if (Lv2.PATCH_VALUE.equals(about)
                && parent instanceof ObjectAtom object
                && object.get(Lv2.PATCH_PROPERTY) instanceof UridAtom key) {
            about = key.uri();
        }
        Parameter parameter = plugin.parameter(about);
        return parameter == null ? ValueRange.NONE : parameter.range();
    }
}
