package org.atomscope.capture.format.forge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriNames;
import org.jspecify.annotations.Nullable;

/** Writes the bytes of the atom that a {@link Node} describes. Unlike the model's builder it can make damaged ones. */
public final class Forge {
    public static final String NULL = "atom:Null";
    public static final String REFERENCE = "atom:Reference";

    private final ByteWriter out = new ByteWriter();
    private final Dialect dialect;
    private final boolean draft;
    private final Ids ids;
    private int depth;

    private Forge(Dialect dialect, Ids ids) {
        this.dialect = dialect;
        this.draft = dialect == Dialect.DRAFT;
        this.ids = ids;
    }

    /** Header and body, with no padding after them. */
    public static Bytes bytes(Node atom, Dialect dialect, Ids ids) {
        Forge forge = new Forge(dialect, ids);
        if (atom.has("bytes")) {
            return atom.bytes("bytes");
        }
        forge.atom(atom);
        return forge.out.toBytes();
    }

    /** The name for a URI. Those of the two types without a URI must not be taken for URIs that are spelled the same. */
    public static String nameOf(String uri) {
        String name = UriNames.of(uri);
        return name.equals(NULL) || name.equals(REFERENCE) ? "<" + uri + ">" : name;
    }

    /** A bare JSON value is short for an atom of the type that suits it. */
    public static Node asAtom(Object value) {
        if (value instanceof Node node) {
            return node;
        } else if (value instanceof Node.Numeral number) {
            return Node.typed(number.isWhole() ? "atom:Int" : "atom:Float").put("value", value);
        } else if (value instanceof List<?>) {
            return Node.typed("atom:Tuple").put("items", value);
        }
        return Node.typed(value instanceof Boolean ? "atom:Bool" : "atom:String")
                .put("value", value);
    }

    private void atom(Node node) {
        if (++depth > AtomDecoder.MAX_DEPTH + 1) {
            throw Limits.tooDeep();
        }
        String name = node.has("otype") ? node.text("type", "atom:Object") : node.text("type");
        int start = out.length();
        if (draft) {
            out.i32(0);
        } else {
            out.i64(0);
        }
        int type = 0;
        if (node.has("blob")) {
            type = typeId(ExactForm.BLOB);
            blob(node.node("blob"));
        } else if (node.has("hex") || name.equals(REFERENCE)) {
            type = name.equals(REFERENCE) || name.equals(NULL) ? 0 : typeId(name);
            raw(node);
        } else if (!name.equals(NULL)) {
            AtomType known = known(name, node);
            type = typeId(known, name);
            body(known, node);
        }
        int length = out.length() - start - dialect.headerSize();
        int limit = draft ? 0xFFFF : Limits.BYTES;
        if (length > limit) {
            throw new InputException(
                    (draft ? "a draft" : "an") + " atom holds " + Text.count(limit, "byte") + " at most");
        }
        int size = node.has("hex") ? (int) node.integer("size", length, 0, draft ? 0xFFFF : 0xFFFF_FFFFL) : length;
        if (draft) {
            out.setU16(start, type);
            out.setU16(start + 2, size);
        } else {
            out.setI32(start, size);
            out.setI32(start + 4, type);
        }
        depth--;
    }

    /** A type may go by its name in either dialect. */
    private AtomType known(String name, Node node) {
        AtomType type = ids.type(dialect, name);
        if (type == AtomType.UNKNOWN && UriNames.number(name) < 0) {
            type = AtomType.of(draft ? Dialect.CURRENT : Dialect.DRAFT, UriNames.uri(name));
        }
        if (draft && type == AtomType.OBJECT) {
            return node.fields().get("id") instanceof String ? AtomType.RESOURCE : AtomType.BLANK;
        }
        if (type == AtomType.UNKNOWN || type == AtomType.CHUNK || type == AtomType.MIDI_EVENT) {
            throw new InputException("an atom of type " + Text.shorten(name, 80) + " needs its body as \"hex\"");
        }
        if (type.uri(dialect) == null) {
            throw new InputException("the " + dialect.name().toLowerCase(Locale.ROOT) + " dialect has no " + name
                    + "; give the atom \"dialect\":\"" + (draft ? "current" : "draft") + "\"");
        }
        return type;
    }

    private void body(AtomType type, Node node) {
        switch (type) {
            case BANG -> {}
            case STRING, URI, PATH -> text(node.text("value"));
            case LITERAL -> {
                out.i32(id(node, "datatype")).i32(id(node, "lang"));
                text(node.text("value"));
            }
            case VECTOR, SOUND -> vector(node);
            case TUPLE, MODEL -> children(type, node.list("items"), child -> {});
            case PROPERTY -> {
                if (properties(node).size() != 1) {
                    throw new InputException("an atom:Property must have exactly one of \"properties\"");
                }
                children(type, properties(node), this::key);
            }
            case OBJECT, RESOURCE, BLANK -> object(type, node);
            case SEQUENCE -> sequence(node);
            default -> scalar(type, node.get("value"));
        }
    }

    private void scalar(AtomType type, Object value) {
        switch (type) {
            case BYTE -> out.u8((int) Node.integer("value", value, 0, 255));
            case INT -> out.i32((int) Node.integer("value", value, Integer.MIN_VALUE, Integer.MAX_VALUE));
            case BLANK_ID -> out.i32((int) Node.integer("value", value, 0, 0xFFFF_FFFFL));
            case LONG -> out.i64(Node.integer("value", value, Long.MIN_VALUE, Long.MAX_VALUE));
            case FLOAT -> out.i32(Float.floatToIntBits((float) Node.real("value", value, true)));
            case DOUBLE -> out.i64(Double.doubleToLongBits(Node.real("value", value, false)));
            case BOOL -> out.i32(Node.flag("value", value) ? 1 : 0);
            default -> out.i32(id(new Node().put("value", value), "value"));
        }
    }

    private void vector(Node node) {
        String name = node.text("childType");
        AtomType type = known(name, node);
        if (type.fixedSize() <= 0) {
            throw new InputException("a Vector cannot hold " + name + ", which has no fixed size");
        }
        List<?> values = node.list("values");
        if (draft) {
            out.u16(values.size()).u16(typeId(type, name));
        } else {
            out.i32(type.fixedSize()).i32(typeId(type, name));
        }
        values.forEach(value -> scalar(type, value instanceof Node element ? element.get("value") : value));
    }

    private void object(AtomType type, Node node) {
        int id = type == AtomType.BLANK ? node.word("id") : id(node, "id");
        List<Node> properties = properties(node);
        if (!draft) {
            out.i32(id).i32(id(node, "otype"));
        } else {
            out.i32(id(node, "graph")).i32(id);
            if (node.has("otype") && properties.stream().noneMatch(Forge::givesClass)) {
                properties.add(0, Node.typed("atom:ID").put("key", "rdf:type").put("value", node.get("otype")));
            }
        }
        children(type, properties, this::key);
    }

    /** Properties are a list of atoms that each have a key, or for short an object from keys to atoms. */
    private static List<Node> properties(Node node) {
        List<Node> properties = new ArrayList<>();
        if (node.fields().get("properties") instanceof Node byKey) {
            byKey.fields().forEach((key, value) -> properties.add(asAtom(value).put("key", key)));
        } else {
            node.list("properties").forEach(each -> properties.add(Node.node("properties", each)));
        }
        return properties;
    }

    private static boolean givesClass(Node property) {
        String key = property.text("key");
        return UriNames.number(key) < 0 && UriNames.uri(key).equals(Lv2.RDF_TYPE);
    }

    private void key(Node property) {
        out.i32(ids.named(null, property.text("key")));
        if (!draft) {
            out.i32(id(property, "context"));
        }
    }

    private void sequence(Node node) {
        List<?> events = node.list("events");
        boolean inBeats = !events.isEmpty() && asAtom(events.get(0)).has("beat");
        int unit = inBeats && !node.has("unit") ? ids.of(null, Lv2.BEAT_TIME) : id(node, "unit");
        boolean beats = Event.Timing.ofUnit(ids.uris().unmap(unit)) == Event.Timing.BEATS;
        out.i32(unit).i32(0);
        children(AtomType.SEQUENCE, events, event -> {
            if (event.has(beats ? "frame" : "beat")) {
                throw new InputException("a Sequence cannot mix times in frames and in beats");
            } else if (beats) {
                out.f64(event.real("beat"));
            } else {
                out.i64(event.integer("frame", 0, Long.MIN_VALUE, Long.MAX_VALUE));
            }
        });
    }

    /** Padding that is spelled out counts only while it fits, so that a value before it can be edited. */
    private void children(AtomType container, List<?> children, Consumer<Node> prefix) {
        for (int i = 0; i < children.size(); i++) {
            Node child = asAtom(children.get(i));
            prefix.accept(child);
            atom(child);
            boolean last = i == children.size() - 1;
            int whole = -out.length() & (dialect.headerSize() - 1);
            Bytes pad = child.bytes("pad");
            if (child.has("pad") && (last ? pad.length() <= whole : pad.length() == whole)) {
                out.raw(pad);
            } else if (!last || ExactForm.padsLast(dialect, container)) {
                out.pad(dialect.headerSize());
            }
        }
    }

    private void blob(Node blob) {
        Bytes bytes = blob.bytes("hex");
        out.i32(ids.named(null, blob.text("type")));
        out.i32((int) blob.integer("size", bytes.length(), bytes.length(), Integer.MAX_VALUE));
        out.raw(bytes);
    }

    private void raw(Node node) {
        node.get("hex");
        int body = out.length();
        out.raw(node.bytes("hex"));
        patch(node, "ids", null, body);
        patch(node, "typeIds", dialect.typeContext(), body);
    }

    private void patch(Node node, String field, @Nullable String context, int body) {
        Node names = node.has(field) ? node.node(field) : new Node();
        for (Map.Entry<String, Object> each : names.fields().entrySet()) {
            int last = out.length() - body - (context == null ? 4 : 2);
            int at = body + (int) Node.integer("an offset in " + field, each.getKey(), 0, last);
            int id = ids.named(context, names.text(each.getKey()));
            if (context == null) {
                out.setI32(at, id);
            } else {
                out.setU16(at, id);
            }
        }
    }

    private void text(String text) {
        out.raw(Bytes.wrap(text.getBytes(UTF_8))).u8(0);
    }

    private int id(Node node, String field) {
        return node.has(field) ? ids.named(null, node.text(field)) : 0;
    }

    private int typeId(String name) {
        return ids.named(dialect.typeContext(), name);
    }

    /** The name as it was given, if this dialect knows the type by it. */
    private int typeId(AtomType type, String name) {
        String own = type.uri(dialect);
        return typeId(own == null || ids.type(dialect, name) == type ? name : own);
    }
}
