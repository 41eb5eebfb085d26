package org.atomscope.model.atom;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes atoms of one dialect, mapping URIs as it needs them. Current atoms get the same bytes as from LV2's own forge.
 * Draft containers leave the padding of their last child out of their size, as the draft's helpers do.
 *
 * <p>A child from another map or dialect is {@linkplain #adopt adopted}. Every method throws {@link InputException} for
 * what cannot be built: a type that the dialect lacks, a draft body over 65,535 bytes, a full range of IDs, or a
 * Reference.
 */
public final class AtomBuilder {
    private final Dialect dialect;
    private final UriMap uris;
    private final AtomDecoder decoder;

    public AtomBuilder(Dialect dialect, UriMap uris) {
        this.dialect = dialect;
        this.uris = uris;
        this.decoder = new AtomDecoder(dialect, uris);
    }

    /** Reads bytes with this builder's dialect and map. */
    public AtomDecoder decoder() {
        return decoder;
    }

    public Atom nullAtom() {
        return decoder.decode(Bytes.wrap(new byte[dialect.headerSize()]));
    }

    public Atom bang() {
        return of(AtomType.BANG, new ByteWriter());
    }

    public Atom ofByte(int value) {
        return of(AtomType.BYTE, new ByteWriter().u8(value));
    }

    public Atom ofInt(int value) {
        return of(AtomType.INT, new ByteWriter().i32(value));
    }

    public Atom ofLong(long value) {
        return of(AtomType.LONG, new ByteWriter().i64(value));
    }

    public Atom ofFloat(float value) {
        return of(AtomType.FLOAT, new ByteWriter().f32(value));
    }

    public Atom ofDouble(double value) {
        return of(AtomType.DOUBLE, new ByteWriter().f64(value));
    }

    public Atom ofBool(boolean value) {
        return of(AtomType.BOOL, new ByteWriter().i32(value ? 1 : 0));
    }

    public Atom urid(String uri) {
        return of(AtomType.URID, new ByteWriter().i32(id(uri)));
    }

    public Atom blankId(int number) {
        return of(AtomType.BLANK_ID, new ByteWriter().i32(number));
    }

    public Atom string(String text) {
        return of(AtomType.STRING, text(new ByteWriter(), text));
    }

    public Atom uri(String uri) {
        return of(AtomType.URI, text(new ByteWriter(), uri));
    }

    public Atom path(String path) {
        return of(AtomType.PATH, text(new ByteWriter(), path));
    }

    /** The datatype and the language are URIs, or null. */
    public Atom literal(String text, @Nullable String datatype, @Nullable String lang) {
        return of(AtomType.LITERAL, text(new ByteWriter().i32(id(datatype)).i32(id(lang)), text));
    }

    public Atom chunk(Bytes body) {
        return raw(uriOf(AtomType.CHUNK), body);
    }

    public Atom midi(int... message) {
        return raw(Lv2.MIDI_EVENT, Bytes.of(message));
    }

    /** A Vector of a type of fixed size. Each element must be of that type. */
    public Atom vector(AtomType childType, List<Atom> elements) {
        ByteWriter bodies = new ByteWriter();
        for (Atom element : elements) {
            if (element.type() != childType || element.size() != childType.fixedSize()) {
                throw new InputException(
                        "a Vector of " + Prefixes.abbreviate(uriOf(childType)) + " cannot hold " + element);
            }
            bodies.raw(adopt(element).body());
        }
        return vector(AtomType.VECTOR, uriOf(childType), childType.fixedSize(), bodies.toBytes());
    }

    /** A Vector or a Sound of bodies that are taken as they are. */
    public Atom vector(AtomType type, String childType, int childSize, Bytes bodies) {
        ByteWriter body = new ByteWriter();
        if (dialect == Dialect.DRAFT) {
            body.u16(childSize <= 0 ? 0 : bodies.length() / childSize).u16(typeId(childType));
        } else {
            body.i32(childSize).i32(typeId(childType));
        }
        return of(type, body.raw(bodies));
    }

    public Atom tuple(Atom... children) {
        return tuple(AtomType.TUPLE, List.of(children));
    }

    /** A Tuple or a Model. */
    public Atom tuple(AtomType type, List<Atom> children) {
        ByteWriter body = new ByteWriter();
        children.forEach(child -> append(body.pad(dialect.headerSize()), child));
        return container(type, body);
    }

    /** A property for {@link #object} or {@link #propertyAtom}. */
    public Property property(String key, Atom value) {
        return new Property(id(key), key, 0, adopt(value), -1);
    }

    public Atom propertyAtom(Property property) {
        return of(AtomType.PROPERTY, append(new ByteWriter(), property));
    }

    public Atom object(@Nullable String otype, Property... properties) {
        return object(null, otype, List.of(properties));
    }

    /**
     * An Object. In the draft, a Resource if it has a URI and else a Blank, with the class as a first property {@code
     * rdf:type}.
     */
    public Atom object(@Nullable String uri, @Nullable String otype, List<Property> properties) {
        if (dialect == Dialect.CURRENT) {
            return object(AtomType.OBJECT, id(uri), id(otype), properties);
        }
        List<Property> all = new ArrayList<>(properties);
        if (otype != null) {
            all.add(0, property(Lv2.RDF_TYPE, urid(otype)));
        }
        return object(uri == null ? AtomType.BLANK : AtomType.RESOURCE, id(uri), 0, all);
    }

    /**
     * An Object, a Resource or a Blank, from the numbers of its fixed part.
     *
     * @param otypeOrContext the ID of the class; in the draft, of the context
     */
    public Atom object(AtomType type, int id, int otypeOrContext, List<Property> properties) {
        ByteWriter body = dialect == Dialect.DRAFT
                ? new ByteWriter().i32(otypeOrContext).i32(id)
                : new ByteWriter().i32(id).i32(otypeOrContext);
        properties.forEach(property -> append(body.pad(dialect.headerSize()), property));
        return container(type, body);
    }

    /** A Sequence whose unit is a URI, or null for frames. The events' times must be in that unit. */
    public Atom sequence(@Nullable String unit, List<Event> events) {
        ByteWriter body = new ByteWriter().i32(id(unit)).i32(0);
        boolean beats = Event.Timing.ofUnit(unit) == Event.Timing.BEATS;
        for (Event event : events) {
            if (beats != (event.timing() == Event.Timing.BEATS)) {
                throw new InputException("a Sequence cannot mix times in frames and in beats");
            }
            append(body.pad(8).i64(beats ? event.stamp() : event.frame()), event.atom());
        }
        return container(AtomType.SEQUENCE, body);
    }

    /** An atom of any type, with a body that is taken as it is. */
    public Atom raw(String typeUri, Bytes body) {
        ByteWriter atom = new ByteWriter();
        if (dialect == Dialect.CURRENT) {
            atom.i32(body.length()).i32(typeId(typeUri));
        } else if (body.length() <= 0xFFFF) {
            atom.u16(typeId(typeUri)).u16(body.length());
        } else {
            throw new InputException("a draft atom holds 65,535 bytes at most, not " + Text.grouped(body.length()));
        }
        return decoder.decode(atom.raw(body).toBytes());
    }

    /**
     * The same atom in this builder's map and dialect, with every ID translated by its URI.
     *
     * <p>Within a dialect all other bytes stay as they are, damage and unmapped IDs too. Between dialects the atom is
     * built anew, which needs a sound atom and types that correspond.
     */
    public Atom adopt(Atom atom) {
        return new Translation(this).of(atom);
    }

    /** The ID of a URI in the general context; 0 for null. */
    public int id(@Nullable String uri) {
        return uri == null ? 0 : id(null, uri);
    }

    int id(@Nullable String context, String uri) {
        int id = uris.map(context, uri);
        if (id == 0) {
            throw new InputException(uri.isEmpty() ? "an empty URI has no ID" : "no ID is left for " + uri);
        }
        return id;
    }

    String uriOf(AtomType type) {
        String uri = type.uri(dialect);
        if (uri == null) {
            throw new InputException("the " + dialect.name().toLowerCase(Locale.ROOT) + " dialect has no type " + type);
        }
        return uri;
    }

    Atom of(AtomType type, ByteWriter body) {
        return raw(uriOf(type), body.toBytes());
    }

    private int typeId(String uri) {
        return id(dialect.typeContext(), uri);
    }

    private Atom container(AtomType type, ByteWriter body) {
        return of(type, dialect == Dialect.CURRENT ? body.pad(8) : body);
    }

    private ByteWriter append(ByteWriter body, Atom child) {
        return body.raw(adopt(child).bytes());
    }

    private ByteWriter append(ByteWriter body, Property property) {
        String key = property.key();
        body.i32(key == null ? property.keyId() : id(key));
        if (dialect == Dialect.CURRENT) {
            String context = property.value().decoder().uris().unmap(property.contextId());
            body.i32(context == null ? property.contextId() : id(context));
        }
        return append(body, property.value());
    }

    private static ByteWriter text(ByteWriter body, String text) {
        return body.raw(Bytes.wrap(text.getBytes(UTF_8))).u8(0);
    }
}
