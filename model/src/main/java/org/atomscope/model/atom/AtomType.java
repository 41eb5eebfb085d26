package org.atomscope.model.atom;

import java.util.HashMap;
import java.util.Map;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The types whose layout is known. Types that correspond between the dialects are one constant. */
public enum AtomType {
    /** Type 0 with size 0. */
    NULL(null, null, 0),
    /** Type 0 with a body, which only the host understands. */
    REFERENCE(null, null, -1),
    /** A type that is not mapped, or whose layout is not known. */
    UNKNOWN(null, null, -1),
    BANG(null, "Bang", 0),
    BYTE(null, "Byte", 1),
    INT("Int", "Int32", 4),
    LONG("Long", "Int64", 8),
    FLOAT("Float", "Float", 4),
    DOUBLE("Double", "Double", 8),
    BOOL("Bool", "Bool", 4),
    URID("URID", "ID", 4),
    BLANK_ID(null, "BlankID", 4),
    STRING("String", "String", -1),
    URI("URI", null, -1),
    PATH("Path", null, -1),
    LITERAL("Literal", "Literal", -1),
    CHUNK("Chunk", null, -1),
    VECTOR("Vector", "Vector", -1),
    SOUND("Sound", null, -1),
    TUPLE("Tuple", "Tuple", -1),
    MODEL(null, "Model", -1),
    PROPERTY("Property", "Property", -1),
    OBJECT("Object", null, -1),
    RESOURCE("Resource", "Resource", -1),
    BLANK("Blank", "Blank", -1),
    SEQUENCE("Sequence", null, -1),
    MIDI_EVENT(null, null, -1);

    private static final Map<String, AtomType> CURRENT_TYPES = index(Dialect.CURRENT);
    private static final Map<String, AtomType> DRAFT_TYPES = index(Dialect.DRAFT);

    private final @Nullable String currentUri;
    private final @Nullable String draftUri;
    private final int fixedSize;

    AtomType(@Nullable String currentName, @Nullable String draftName, int fixedSize) {
        this.currentUri =
                currentName == null ? null : Lv2.ATOM.concat(currentName).intern();
        this.draftUri = draftName == null ? null : Lv2.ATOM.concat(draftName).intern();
        this.fixedSize = fixedSize;
    }

    /** The type that a URI names in a dialect, or {@link #UNKNOWN}. */
    public static AtomType of(Dialect dialect, @Nullable String uri) {
        return (dialect == Dialect.DRAFT ? DRAFT_TYPES : CURRENT_TYPES).getOrDefault(uri, UNKNOWN);
    }

    /** Null where the dialect lacks this type, and for the three types that have no URI. */
    public @Nullable String uri(Dialect dialect) {
        if (this == MIDI_EVENT) {
            return Lv2.MIDI_EVENT;
        }
        return dialect == Dialect.DRAFT ? draftUri : currentUri;
    }

    /** The size of every body of this type, or -1 if it varies. */
    public int fixedSize() {
        return fixedSize;
    }

    /** The size of the fixed part of a body. */
    int minimumSize(Dialect dialect) {
        return switch (this) {
            case LITERAL -> 9;
            case VECTOR, SOUND -> dialect.headerSize();
            case PROPERTY -> 2 * dialect.headerSize();
            case OBJECT, RESOURCE, BLANK, SEQUENCE -> 8;
            default -> Math.max(fixedSize, 0);
        };
    }

    private static Map<String, AtomType> index(Dialect dialect) {
        Map<String, AtomType> types = new HashMap<>();
        for (AtomType type : values()) {
            String uri = type.uri(dialect);
            if (uri != null) {
                types.put(uri, type);
            }
        }
        if (dialect == Dialect.DRAFT) {
            // The name that Ingen used at the time.
            types.put(Lv2.ATOM + "Float32", FLOAT);
        }
        return types;
    }
}
