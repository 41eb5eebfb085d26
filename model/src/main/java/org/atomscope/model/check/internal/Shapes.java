package org.atomscope.model.check.internal;

import java.util.function.Supplier;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.jspecify.annotations.Nullable;

/** The shapes that have been seen on each port, in a table of bounded size. */
final class Shapes {
    private static final int SLOT_BITS = 12;
    private static final int WAYS = 4;

    /** Where the values of an object's first two properties lie, if the first is no longer than a URID. */
    private static final int FIRST_VALUE = 32;

    private static final int SECOND_VALUE = 56;

    private final @Nullable Shape[] shapes = new Shape[WAYS << SLOT_BITS];
    private final long[] ports = new long[shapes.length];

    /** For each slot, how many messages were offered to it while it was full. */
    private final int[] misses = new int[1 << SLOT_BITS];

    /** Takes an atom that lies whole in the buffer, and a number that stands for its port. */
    @Nullable
    Shape find(long port, AtomDecoder decoder, Bytes buffer, int start) {
        int first = WAYS * slot(port, decoder, buffer, start);
        for (int i = first; i < first + WAYS; i++) {
            Shape shape = shapes[i];
            if (shape == null) {
                return null;
            } else if (ports[i] == port && shape.fits(buffer, start)) {
                return shape;
            }
        }
        return null;
    }

    /** Remembers a message's shape. Making one takes time, so a full slot takes a new one only now and then. */
    void add(long port, Atom message, Supplier<@Nullable Shape> maker) {
        int start = message.range().start();
        if (find(port, message.decoder(), message.buffer(), start) != null) {
            return;
        }
        int slot = slot(port, message.decoder(), message.buffer(), start);
        int first = WAYS * slot;
        if (misses[slot] > 8 && misses[slot]++ % 64 != 0) {
            return;
        }
        Shape shape = maker.get();
        if (shape == null || shapes[first + WAYS - 1] != null) {
            misses[slot]++;
        }
        if (shape != null) {
            System.arraycopy(shapes, first, shapes, first + 1, WAYS - 1);
            System.arraycopy(ports, first, ports, first + 1, WAYS - 1);
            shapes[first] = shape;
            ports[first] = port;
        }
    }

    /** By size, type and the first URIDs, which is what tells one patch:Set from another. */
    private static int slot(long port, AtomDecoder decoder, Bytes buffer, int start) {
        int end = 8 + buffer.i32(start);
        long hash = port * 31 + buffer.i64(start);
        if (end >= FIRST_VALUE + 4) {
            hash = hash * 31 + urid(decoder, buffer, start + FIRST_VALUE);
            if (end >= SECOND_VALUE + 4) {
                // Texts of eight lengths are padded to one size.
                hash = (hash * 31 + buffer.i32(start + SECOND_VALUE - 8)) * 31
                        + urid(decoder, buffer, start + SECOND_VALUE);
            }
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    }

    private static int urid(AtomDecoder decoder, Bytes buffer, int body) {
        return buffer.i32(body - 8) == 4 && decoder.typeOf(buffer.i32(body - 4)) == AtomType.URID
                ? buffer.i32(body)
                : 0;
    }
}
