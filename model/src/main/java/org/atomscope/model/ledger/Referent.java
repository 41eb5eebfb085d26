package org.atomscope.model.ledger;

import org.atomscope.model.Text;
import org.atomscope.model.uri.Prefixes;

/**
 * What references refer to: a blob, or a heap block. Its process and name tell it from all others.
 *
 * @param name such as "blob 3"
 * @param type a URI, or empty
 * @param size in bytes
 */
public record Referent(int process, String name, String type, long size) {
    /** For instance "blob 3 (Wavetable, 640 bytes)". */
    public String describe() {
        return name + " (" + (type.isEmpty() ? "" : Prefixes.localName(type) + ", ") + Text.count(size, "byte") + ")";
    }
}
