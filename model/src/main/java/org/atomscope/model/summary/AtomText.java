package org.atomscope.model.summary;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.NullAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.atom.internal.Body;
import org.atomscope.model.atom.internal.BodyDecoders;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** Says an atom in words. */
final class AtomText {
    private static final int MAX_ITEMS = 6;
    private static final int MAX_DEPTH = 3;

    private final PluginDescription plugin;
    private int depth;

    AtomText(PluginDescription plugin) {
        this.plugin = plugin;
    }

    /** An atom that stands alone. */
    String message(Atom atom) {
        boolean plain = atom instanceof IntegerAtom
                || atom instanceof RealAtom
                || atom instanceof BoolAtom
                || atom instanceof TextAtom
                || atom instanceof UridAtom;
        return (plain ? typeName(atom) + " " : "") + value(atom) + (atom.firstDamage() == null ? "" : " (damaged)");
    }

    String value(Atom atom) {
        if (atom instanceof MidiAtom midi) {
            return midi.message().summary();
        } else if (atom instanceof IntegerAtom integer) {
            return Long.toString(integer.value());
        } else if (atom instanceof RealAtom real) {
            return atom.type() == AtomType.FLOAT ? Text.number((float) real.value()) : Text.number(real.value());
        } else if (atom instanceof BoolAtom bool) {
            return Boolean.toString(bool.value());
        } else if (atom instanceof UridAtom urid) {
            return name(urid.uri(), urid.id());
        } else if (atom instanceof TextAtom text) {
            return quoted(text.textBytes());
        } else if (atom instanceof LiteralAtom literal) {
            return literal(literal);
        } else if (atom instanceof NullAtom) {
            return "null";
        } else if (atom instanceof ReferenceAtom) {
            return "Reference";
        }
        Body body = BodyDecoders.decode(atom);
        if (body != null) {
            return body.summary();
        } else if (atom instanceof OpaqueAtom) {
            return typeName(atom)
                    + (atom.size() == 0
                            ? ""
                            : ", " + Text.count(atom.size(), "byte")
                                    + (atom.body().length() == 0 ? "" : ": " + Text.hex(atom.body(), 8)));
        }
        depth++;
        String text = depth > MAX_DEPTH ? typeName(atom) + " …" : container(atom);
        depth--;
        return text;
    }

    String label(String property) {
        Parameter parameter = plugin.parameter(property);
        return parameter == null || parameter.label().isEmpty() ? Prefixes.localName(property) : parameter.label();
    }

    /** As in "Gain = 0.5 dB". */
    String assignment(@Nullable String key, int keyId, Atom value) {
        Parameter parameter = plugin.parameter(key);
        String text = value(value);
        if (parameter != null && value instanceof RealAtom real) {
            text = measured(text, real.value(), parameter.range());
        } else if (parameter != null && value instanceof IntegerAtom integer) {
            text = measured(text, (double) integer.value(), parameter.range());
        }
        return (key == null ? name(null, keyId) : label(key)) + " = " + text;
    }

    String properties(ObjectAtom object) {
        List<Property> properties = object.properties().stream()
                .filter(property -> object.dialect() == Dialect.CURRENT || !Lv2.RDF_TYPE.equals(property.key()))
                .limit(MAX_ITEMS + 1)
                .toList();
        return "{" + items(properties, property -> assignment(property.key(), property.keyId(), property.value()))
                + "}";
    }

    static String measured(String number, double value, ValueRange range) {
        String text = range.unit().isEmpty() ? number : number + " " + range.unit();
        for (ValueRange.ScalePoint point : range.scalePoints()) {
            if ((float) point.value() == (float) value) {
                return text + " (" + point.label() + ")";
            }
        }
        if ((float) value < (float) range.minimum()) {
            return text + " (below the minimum of " + Text.number((float) range.minimum()) + ")";
        }
        return (float) value > (float) range.maximum()
                ? text + " (above the maximum of " + Text.number((float) range.maximum()) + ")"
                : text;
    }

    private String container(Atom atom) {
        if (atom instanceof ObjectAtom object) {
            return object(object);
        } else if (atom instanceof VectorAtom vector) {
            String childType = shortName(vector.childTypeUri(), vector.childTypeId());
            return typeName(atom) + " of " + Text.grouped(vector.count()) + " " + childType + " ["
                    + items(vector.elements(), this::value) + "]";
        } else if (atom instanceof PropertyAtom single) {
            return assignment(
                    single.property().key(),
                    single.property().keyId(),
                    single.property().value());
        } else if (atom instanceof SequenceAtom sequence) {
            return "Sequence of " + Text.count(sequence.events().size(), "event");
        }
        return typeName(atom) + " (" + items(atom.children(), this::value) + ")";
    }

    private String object(ObjectAtom object) {
        String otype = object.otype();
        if (Lv2.TIME_POSITION.equals(otype)) {
            return PositionText.of(object, this);
        }
        String patch = otype != null && otype.startsWith(Lv2.PATCH) ? patch(object, otype) : null;
        if (patch != null) {
            return patch;
        }
        String name = object.otypeId() == 0 ? typeName(object) : shortName(otype, object.otypeId());
        String properties = properties(object);
        return properties.equals("{}") ? name : name + " " + properties;
    }

    /** Null if the message is not in one of the usual forms. */
    private @Nullable String patch(ObjectAtom message, String otype) {
        Atom value = message.get(Lv2.PATCH_VALUE);
        Atom subject = message.get(Lv2.PATCH_SUBJECT);
        String on = subject instanceof UridAtom urid && !plugin.uri().equals(urid.uri())
                ? " on " + shortName(urid.uri(), urid.id())
                : "";
        if (message.get(Lv2.PATCH_PROPERTY) instanceof UridAtom property) {
            String key = property.uri();
            if (otype.equals(Lv2.PATCH_GET)) {
                return "Get " + (key == null ? name(null, property.id()) : label(key)) + on;
            }
            return otype.equals(Lv2.PATCH_SET) && value != null
                    ? "Set " + assignment(key, property.id(), value) + on
                    : null;
        } else if (otype.equals(Lv2.PATCH_GET) && message.get(Lv2.PATCH_PROPERTY) == null) {
            return "Get all properties" + on;
        } else if (otype.equals(Lv2.PATCH_PUT) && message.get(Lv2.PATCH_BODY) instanceof ObjectAtom body) {
            return "Put " + properties(body) + on;
        }
        return null;
    }

    private static String literal(LiteralAtom literal) {
        String text = quoted(literal.textBytes());
        if (literal.langId() != 0) {
            return text + "@" + shortName(literal.lang(), literal.langId());
        }
        return literal.datatypeId() == 0 ? text : text + "^^" + name(literal.datatype(), literal.datatypeId());
    }

    private static <T> String items(List<T> items, Function<T, String> text) {
        return items.stream().limit(MAX_ITEMS).map(text).collect(Collectors.joining(", "))
                + (items.size() > MAX_ITEMS ? ", …" : "");
    }

    private static String quoted(Bytes text) {
        return '"' + Text.shorten(text.slice(0, Math.min(text.length(), 1024)).utf8(), 200) + '"';
    }

    private static String typeName(Atom atom) {
        String uri = atom.typeUri();
        return uri == null ? "Unmapped type " + Integer.toUnsignedString(atom.typeId()) : Prefixes.localName(uri);
    }

    private static String name(@Nullable String uri, int id) {
        return uri == null ? "ID " + Integer.toUnsignedString(id) : Prefixes.abbreviate(uri);
    }

    private static String shortName(@Nullable String uri, int id) {
        return uri == null ? name(null, id) : Prefixes.localName(uri);
    }
}
