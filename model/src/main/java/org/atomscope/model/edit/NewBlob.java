package org.atomscope.model.edit;

import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A blob that the host is to make when an input is delivered. A Reference cannot be copied as bytes, so an atom of
 * type {@value #URI} stands in for it: a 32-bit type ID, a 32-bit size, and then the first bytes.
 *
 * @param type the URI of the blob's type, or null
 * @param data at most {@code size} bytes; the rest are zeros
 */
public record NewBlob(@Nullable String type, int size, Bytes data) {
    public static final String URI = "urn:atomscope:blob";

    /** Null for an atom that describes no blob. */
    public static @Nullable NewBlob of(Atom atom) {
        Bytes body = atom.body();
        if (!URI.equals(atom.typeUri()) || atom.damage() != null || body.length() < 8) {
            return null;
        }
        return new NewBlob(atom.decoder().uris().unmap(body.i32(0)), body.i32(4), body.slice(8, body.length()));
    }

    public Atom toAtom(AtomBuilder builder) {
        return builder.raw(
                URI, new ByteWriter().i32(builder.id(type)).i32(size).raw(data).toBytes());
    }
}
