package org.atomscope.model.atom;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Carries atoms into the map and dialect of a builder. */
final class Translation {
    private final AtomBuilder builder;
    private final Dialect dialect;

    Translation(AtomBuilder builder) {
        this.builder = builder;
        this.dialect = builder.decoder().dialect();
    }

    Atom of(Atom atom) {
        if (atom.type() == AtomType.REFERENCE) {
            throw referenceRefused();
        }
        if (atom.dialect() != dialect || (!atom.hasHeader() && atom.typeId() != 0)) {
            return rebuilt(atom);
        }
        if (atom.decoder().uris() == builder.decoder().uris()) {
            return atom;
        }
        ByteWriter copy = new ByteWriter().raw(atom.bytes());
        renumber(atom, copy, atom.range().start());
        return builder.decoder().decode(copy.toBytes());
    }

    private void renumber(Atom atom, ByteWriter copy, int origin) {
        if (atom.type() == AtomType.REFERENCE) {
            throw referenceRefused();
        }
        atom.forEachId((role, id, offset) -> {
            String context = role.context(dialect);
            String uri = atom.decoder().uris().unmap(context, id);
            if (uri == null) {
                return;
            }
            if (role.width(dialect) == 2) {
                copy.setU16(offset - origin, builder.id(context, uri));
            } else {
                copy.setI32(offset - origin, builder.id(context, uri));
            }
        });
        atom.children().forEach(child -> renumber(child, copy, origin));
    }

    private Atom rebuilt(Atom atom) {
        Damage damage = atom.damage();
        if (damage != null) {
            throw new InputException("a damaged atom cannot be translated: " + damage.detail());
        }
        if (atom instanceof NullAtom) {
            return builder.nullAtom();
        } else if (atom instanceof UridAtom urid) {
            return builder.of(AtomType.URID, new ByteWriter().i32(id(atom, urid.id())));
        } else if (atom instanceof LiteralAtom literal) {
            ByteWriter body =
                    new ByteWriter().i32(id(atom, literal.datatypeId())).i32(id(atom, literal.langId()));
            return builder.of(AtomType.LITERAL, body.raw(literal.textBytes()).u8(0));
        } else if (atom instanceof VectorAtom vector) {
            return vector(vector);
        } else if (atom instanceof TupleAtom) {
            return builder.tuple(AtomType.TUPLE, atom.children());
        } else if (atom instanceof PropertyAtom single) {
            return builder.propertyAtom(single.property());
        } else if (atom instanceof ObjectAtom object) {
            return object(object);
        }
        return builder.raw(typeUri(atom.type(), atom.typeUri()), atom.body());
    }

    private Atom vector(VectorAtom vector) {
        if (vector.childType() == AtomType.URID) {
            return builder.vector(AtomType.URID, vector.elements());
        }
        Bytes bodies =
                vector.buffer().slice(vector.elementStart(0), vector.range().end());
        return builder.vector(
                AtomType.VECTOR, typeUri(vector.childType(), vector.childTypeUri()), vector.childSize(), bodies);
    }

    private Atom object(ObjectAtom object) {
        List<Property> properties = new ArrayList<>(object.properties());
        if (object.dialect() == Dialect.DRAFT && object.otype() != null) {
            properties.stream()
                    .filter(property -> Lv2.RDF_TYPE.equals(property.key()))
                    .findFirst()
                    .ifPresent(properties::remove);
        }
        return builder.object(object.uri(), object.otype(), properties);
    }

    private String typeUri(AtomType type, @Nullable String uri) {
        if (type != AtomType.UNKNOWN) {
            return builder.uriOf(type);
        }
        if (uri == null) {
            throw new InputException("an atom whose type is not mapped cannot be translated");
        }
        return uri;
    }

    private int id(Atom source, int id) {
        String uri = source.decoder().uris().unmap(id);
        return uri == null ? id : builder.id(uri);
    }

    private static InputException referenceRefused() {
        return new InputException("a Reference cannot be copied as plain data");
    }
}
