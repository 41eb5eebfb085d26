package org.atomscope.model.atom;

import org.atomscope.model.Bytes;

/**
 * What every atom has: its type and size, and where it lies.
 *
 * @param size as declared, which may be more than there is
 * @param start where the header is; the same as {@code bodyStart} for a bare body
 * @param end where the bytes that are really there end
 */
record Header(
        AtomDecoder decoder, Bytes buffer, AtomType type, int typeId, long size, int start, int bodyStart, int end) {
    int bodyLength() {
        return end - bodyStart;
    }
}
