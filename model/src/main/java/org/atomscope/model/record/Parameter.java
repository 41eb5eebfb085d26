package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/**
 * A property that a plugin declares {@code patch:writable} or {@code patch:readable}.
 *
 * @param type the URI of its {@code rdfs:range}, or empty
 */
public record Parameter(String uri, String label, String type, int traits, ValueRange range) {
    public static final int WRITABLE = 1;
    public static final int READABLE = 2;

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    static Parameter read(ByteReader in) {
        return new Parameter(in.string(), in.string(), in.string(), in.i32(), ValueRange.read(in));
    }

    void write(ByteWriter out) {
        range.write(out.string(uri).string(label).string(type).i32(traits));
    }
}
