package org.atomscope.model.diff;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.Field;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.atom.internal.Body;
import org.atomscope.model.atom.internal.BodyDecoders;
import org.atomscope.model.edit.NewBlob;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** Takes an atom apart into names and values that depend on neither its URI map nor its dialect. */
final class AtomParts {
    private static final int SHOWN_BYTES = 16;
    private static final int SHOWN_CHARACTERS = 400;

    private AtomParts() {}

    /** What an atom says beside its type, its value and its children. */
    static Map<String, String> fields(Atom atom) {
        Map<String, String> fields = new LinkedHashMap<>();
        NewBlob blob = NewBlob.of(atom);
        if (blob != null) {
            putId(fields, "blob type", atom, atom.body().i32(0));
            fields.put("blob size", Integer.toUnsignedString(blob.size()));
        } else if (atom instanceof ObjectAtom object) {
            putId(fields, "otype", atom, object.otypeId());
            putId(fields, "id", atom, object.isBlank() ? 0 : object.id());
            putId(fields, "context", atom, object.contextId());
            for (Property property : object.properties()) {
                if (property.contextId() != 0) {
                    putId(fields, "context of " + name(atom, property.keyId()), atom, property.contextId());
                }
            }
        } else if (atom instanceof LiteralAtom literal) {
            putId(fields, "datatype", atom, literal.datatypeId());
            putId(fields, "lang", atom, literal.langId());
        } else if (atom instanceof VectorAtom vector) {
            fields.put("child type", typeName(vector.childType(), vector.childTypeUri(), vector.childTypeId()));
            fields.put("count", Integer.toString(vector.count()));
        } else if (atom instanceof SequenceAtom sequence) {
            fields.put("times", sequence.events().stream().map(AtomParts::time).collect(joining(", ")));
        }
        Damage damage = atom.damage();
        if (damage != null) {
            fields.put("size", Long.toString(atom.size()));
            for (Field field : atom.fields()) {
                if (field.part() == Field.Part.LEFT_OVER) {
                    fields.put(field.name(), atom.buffer().slice(field.range()).hex());
                }
            }
        }
        return fields;
    }

    /** The values of an object or a Property by key. A key that comes again is given its number. */
    static Map<String, Atom> properties(Atom atom, DiffOptions options) {
        List<Property> all = atom instanceof PropertyAtom single
                ? List.of(single.property())
                : atom instanceof ObjectAtom object ? object.properties() : List.of();
        boolean classToCome = atom.dialect() == Dialect.DRAFT && atom instanceof ObjectAtom o && o.otypeId() != 0;
        Map<String, Atom> values = new LinkedHashMap<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Property property : all) {
            if (classToCome && Lv2.RDF_TYPE.equals(property.key())) {
                classToCome = false;
            } else if (!options.ignores(property.key())) {
                String key = name(atom, property.keyId());
                int count = seen.merge(key, 1, Integer::sum);
                values.put(count == 1 ? key : key + " (" + count + ")", property.value());
            }
        }
        return values;
    }

    /** The fields of a well-formed voice message; none for other MIDI. */
    static Map<String, String> midiFields(MidiMessage message) {
        Map<String, String> fields = new LinkedHashMap<>();
        if (message.channel() < 0
                || MidiMessage.lengthOf(message.status()) != message.bytes().length()) {
            return fields;
        }
        List<String> names =
                switch (message.command()) {
                    case MidiMessage.NOTE_OFF -> List.of("note off", "note", "velocity");
                    case MidiMessage.NOTE_ON -> List.of("note on", "note", "velocity");
                    case MidiMessage.NOTE_PRESSURE -> List.of("note pressure", "note", "pressure");
                    case MidiMessage.CONTROLLER -> List.of("controller", "controller", "value");
                    case MidiMessage.PROGRAM_CHANGE -> List.of("program change", "program");
                    case MidiMessage.CHANNEL_PRESSURE -> List.of("channel pressure", "pressure");
                    default -> List.of("pitch bend", "low byte", "high byte");
                };
        fields.put("message", names.get(0));
        fields.put("channel", Integer.toString(message.channel()));
        for (int i = 1; i < names.size(); i++) {
            int value = message.bytes().u8(i);
            boolean note = i == 1 && message.note() >= 0;
            fields.put(names.get(i), value + (note ? " (" + MidiMessage.noteName(value) + ")" : ""));
        }
        return fields;
    }

    static String typeName(Atom atom) {
        return typeName(atom.type(), atom.typeUri(), atom.typeId());
    }

    /** Short, for a person; two values that differ may read the same. */
    static String value(Atom atom) {
        if (atom instanceof IntegerAtom integer) {
            return Long.toString(integer.value());
        } else if (atom instanceof RealAtom real) {
            return atom.type() == AtomType.FLOAT ? Text.number((float) real.value()) : Text.number(real.value());
        } else if (atom instanceof BoolAtom bool) {
            int raw = atom.body().i32(0);
            return bool.value() + (raw == 0 || raw == 1 ? "" : " (" + raw + ")");
        } else if (atom instanceof UridAtom urid) {
            return name(atom, urid.id());
        } else if (atom instanceof TextAtom || atom instanceof LiteralAtom) {
            return '"' + Text.shorten(data(atom).utf8(), SHOWN_CHARACTERS) + '"';
        } else if (atom instanceof MidiAtom midi) {
            return midi.message().summary();
        } else if (atom instanceof ObjectAtom object && object.otypeId() != 0) {
            return name(atom, object.otypeId());
        }
        Body body = BodyDecoders.decode(atom);
        if (body != null) {
            return body.summary();
        }
        boolean bytes = atom instanceof OpaqueAtom && atom.size() > 0 && !isReference(atom);
        return bytes ? Text.hex(atom.body(), SHOWN_BYTES) : typeName(atom);
    }

    /** The bytes of a value that has no children and holds no ID. */
    static Bytes data(Atom atom) {
        if (atom instanceof LiteralAtom literal) {
            return literal.textBytes();
        }
        NewBlob blob = NewBlob.of(atom);
        if (blob != null) {
            return blob.data();
        }
        return atom instanceof TextAtom text ? text.textBytes() : atom.body();
    }

    /** A Reference, or the description of the blob for which one is to be made. */
    static boolean isReference(Atom atom) {
        return atom.type() == AtomType.REFERENCE || NewBlob.of(atom) != null;
    }

    static String time(Event event) {
        if (event.timing() == Event.Timing.BEATS) {
            return "beat " + Text.number(event.beat());
        }
        return event.frame() + (event.subframes() == 0 ? "" : "+" + event.subframes() + "/2³²");
    }

    static String name(Atom holder, int id) {
        String uri = holder.decoder().uris().unmap(id);
        return uri == null ? "ID " + Integer.toUnsignedString(id) : Prefixes.abbreviate(uri);
    }

    /** Types that correspond between the dialects have one name, that of today. */
    private static String typeName(AtomType type, @Nullable String uri, int id) {
        if (type == AtomType.NULL || type == AtomType.REFERENCE) {
            return type.name().toLowerCase(Locale.ROOT);
        }
        String current = type.uri(Dialect.CURRENT);
        String named = current != null ? current : uri;
        return named == null ? "type " + Integer.toUnsignedString(id) : Prefixes.abbreviate(named);
    }

    private static void putId(Map<String, String> fields, String field, Atom holder, int id) {
        if (id != 0) {
            fields.put(field, name(holder, id));
        }
    }
}
