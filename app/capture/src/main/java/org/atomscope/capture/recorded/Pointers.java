package org.atomscope.capture.recorded;

import java.util.Arrays;
import java.util.function.LongPredicate;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.internal.AddressGuess;

/** Finds addresses of the recorded process in a message. In another process they would point anywhere. */
final class Pointers {

    /** In a larger body of unknown layout, such as a file's content, a word may look like an address by chance. */
    private static final int SMALL_BODY = 256;

    private final LongPredicate recorded;

    /** Takes the addresses that the capture knows to be those of heap blocks. Others are told by their looks. */
    Pointers(LongPredicate recorded) {
        this.recorded = recorded;
    }

    /** Whether this atom, or any inside it, carries an address. */
    boolean isIn(Atom atom) {
        if (atom instanceof VectorAtom vector) {
            return vector.childType() == AtomType.LONG
                    && vector.elements().stream().anyMatch(this::isIn);
        }
        return switch (atom.type()) {
            case LONG, CHUNK, UNKNOWN -> find(atom.body(), 0) >= 0;
            default -> atom.children().stream().anyMatch(this::isIn);
        };
    }

    /** The same bytes with null in the place of each address. */
    Bytes cleared(Bytes body) {
        byte[] copy = body.toArray();
        for (int at = find(body, 0); at >= 0; at = find(body, at + Long.BYTES)) {
            Arrays.fill(copy, at, at + Long.BYTES, (byte) 0);
        }
        return Bytes.wrap(copy);
    }

    private int find(Bytes body, int from) {
        for (int at = from; at + Long.BYTES <= body.length(); at += Integer.BYTES) {
            long word = body.i64(at);
            if (recorded.test(word) || (body.length() <= SMALL_BODY && AddressGuess.isAddress(word))) {
                return at;
            }
        }
        return -1;
    }
}
