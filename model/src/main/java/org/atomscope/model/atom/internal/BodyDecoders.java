package org.atomscope.model.atom.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.jspecify.annotations.Nullable;

/** The list of body decoders. */
public final class BodyDecoders {
    public static final List<BodyDecoder> ALL = List.of(new OscDecoder());

    private static final Map<String, BodyDecoder> BY_TYPE = new HashMap<>();

    static {
        ALL.forEach(decoder -> decoder.types().forEach(type -> BY_TYPE.put(type, decoder)));
    }

    private BodyDecoders() {}

    /** Null unless a decoder knows the atom's type, or the object's class. */
    public static @Nullable Body decode(Atom atom) {
        String type = atom instanceof ObjectAtom object
                ? object.otype()
                : atom.type() == AtomType.UNKNOWN ? atom.typeUri() : null;
        BodyDecoder decoder = type == null ? null : BY_TYPE.get(type);
        return decoder == null ? null : decoder.decode(atom);
    }

    /** The parts of a body that has no atoms inside it, which would show them already. */
    public static List<Body.Part> parts(@Nullable Atom atom) {
        Body body = atom instanceof OpaqueAtom ? decode(atom) : null;
        return body == null ? List.of() : body.parts();
    }
}
