package org.atomscope.model.atom;

import java.util.Collections;
import java.util.List;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** An Object, a Resource or a Blank: properties, with an identity and a class. */
public final class ObjectAtom extends Atom {
    private static final int LARGEST_LOCAL_ID = 64;

    /** Null until it is asked for. Threads that race make equal lists, which their final fields publish safely. */
    private @Nullable List<Property> decoded;

    ObjectAtom(Header header, @Nullable Damage damage, @Nullable List<Property> properties) {
        super(header, damage);
        this.decoded = properties == null ? null : Collections.unmodifiableList(properties);
    }

    /** The ID of the object's URI, 0 if it has none; for a blank node, a local number. */
    public int id() {
        return word(idOffset());
    }

    /**
     * Whether {@link #id()} is a local number, and stands for no URI. Code that was written for atom:Blank still numbers
     * its Objects from 1. Such a number is not mapped, or happens to be the ID of the object's class or of a standard term.
     */
    public boolean isBlank() {
        int id = id();
        if (type() != AtomType.OBJECT || id < 1 || id > LARGEST_LOCAL_ID) {
            return type() == AtomType.BLANK;
        }
        String uri = uriAt(idOffset());
        return uri == null
                || id == otypeId()
                || uri.startsWith("http://lv2plug.in/ns/")
                || uri.startsWith("http://www.w3.org/");
    }

    /** Null for a blank node, an anonymous object, or an ID that is not mapped. */
    public @Nullable String uri() {
        return isBlank() ? null : uriAt(idOffset());
    }

    /** The ID of the class, or 0. The draft has no field for it, and holds it in an {@code rdf:type} property. */
    public int otypeId() {
        if (dialect() == Dialect.CURRENT) {
            return word(4);
        }
        return get(Lv2.RDF_TYPE) instanceof UridAtom type ? type.id() : 0;
    }

    /** Null if the object has no class, or its ID is not mapped. */
    public @Nullable String otype() {
        return decoder().uris().unmap(otypeId());
    }

    /** The ID of a draft object's graph; 0 for the default graph, and in the current dialect. */
    public int contextId() {
        return dialect() == Dialect.DRAFT ? word(0) : 0;
    }

    public List<Property> properties() {
        List<Property> properties = decoded;
        if (properties == null) {
            properties = Collections.unmodifiableList(new AtomReader(decoder(), buffer()).properties(header()));
            decoded = properties;
        }
        return properties;
    }

    /** The value of the first property with this key, or null. */
    public @Nullable Atom get(String key) {
        List<Property> properties = decoded;
        if (properties == null) {
            return new AtomReader(decoder(), buffer()).value(header(), key);
        }
        for (int i = 0; i < properties.size(); i++) {
            if (key.equals(properties.get(i).key())) {
                return properties.get(i).value();
            }
        }
        return null;
    }

    /** Whether the value of every property is a number, a truth value, a URID or null. */
    public boolean isFlat() {
        List<Property> properties = decoded;
        return properties == null
                ? new AtomReader(decoder(), buffer()).isFlat(header())
                : properties.stream().allMatch(each -> each.value().type().fixedSize() >= 0);
    }

    @Override
    public List<Atom> children() {
        return new Mapped<>(properties(), Property::value);
    }

    @Override
    void forEachBodyId(IdVisitor visitor) {
        if (!isBlank()) {
            visitWord(visitor, IdVisitor.Role.ID, idOffset());
        }
        if (dialect() == Dialect.DRAFT) {
            visitWord(visitor, IdVisitor.Role.CONTEXT, 0);
        } else {
            visitWord(visitor, IdVisitor.Role.OTYPE, 4);
        }
        List<Property> properties = properties();
        for (int i = 0; i < properties.size(); i++) {
            properties.get(i).forEachId(visitor);
        }
    }

    private int idOffset() {
        return dialect() == Dialect.DRAFT ? 4 : 0;
    }
}
