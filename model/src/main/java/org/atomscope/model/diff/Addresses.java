package org.atomscope.model.diff;

import org.atomscope.model.Bytes;
import org.atomscope.model.internal.AddressGuess;

/** Compares bytes that may hold pointers, which differ from run to run. */
final class Addresses {
    private Addresses() {}

    /** The first offset at which two bodies differ in more than an address, or -1. */
    static int mismatch(Bytes left, Bytes right) {
        int shared = Math.min(left.length(), right.length());
        int at = 0;
        while (at + 8 <= shared && masked(left.i64(at)) == masked(right.i64(at))) {
            at += 8;
        }
        while (at < shared && left.u8(at) == right.u8(at)) {
            at++;
        }
        return at == left.length() && at == right.length() ? -1 : at;
    }

    /** Equal for bodies that have no {@link #mismatch}. */
    static int hash(Bytes body) {
        int words = body.length() & -8;
        int hash = body.slice(words, body.length()).hashCode();
        for (int at = 0; at < words; at += 8) {
            hash = 31 * hash + Long.hashCode(masked(body.i64(at)));
        }
        return hash;
    }

    private static long masked(long word) {
        return AddressGuess.isAddress(word) ? AddressGuess.LOWEST : word;
    }
}
