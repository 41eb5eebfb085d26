package org.atomscope.model.atom.internal;

import java.util.List;
import java.util.Map;
import org.atomscope.model.atom.Atom;
import org.jspecify.annotations.Nullable;

/** Reads one kind of body that would otherwise show as bytes or bare properties. {@link BodyDecoders} lists them. */
public interface BodyDecoder {
    /** The URIs of the atom types, or of the object classes, that it reads. */
    List<String> types();

    /** The fields that it gives filters, each with a few words on it. */
    Map<String, String> filterFields();

    /** Decodes as far as the bytes allow, and never throws. Null if they are not of this kind at all. */
    @Nullable
    Body decode(Atom atom);
}
