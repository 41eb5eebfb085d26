package org.atomscope.capture.format.forge;

import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomDecoder;

/**
 * How much of one record an importer holds in memory. The limits shrink with a small heap, so that input past them is
 * refused before memory runs out.
 */
public final class Limits {
    /** The largest atom, and the largest file of a format that is read whole. */
    public static final int BYTES = 64 << 20;
    /** Of one string or statement. */
    public static final int CHARACTERS = within(2 * BYTES + 4096, 12);
    /** In one JSON record. */
    public static final int VALUES = within(8_000_000, 256);
    /** In one Turtle record or preset file. A list has one for each item. */
    public static final int STATEMENTS = within(4_000_000, 768);

    private Limits() {}

    /** For instance "one record holds more than 1,000 values, ...". */
    public static InputException exceeded(String what, long limit, String unit) {
        return new InputException(what + " more than " + Text.count(limit, unit) + ", the most that can be imported");
    }

    public static InputException tooDeep() {
        return new InputException("atoms are nested more than " + AtomDecoder.MAX_DEPTH + " deep");
    }

    private static int within(int limit, int bytesEach) {
        return (int) Math.min(limit, Runtime.getRuntime().maxMemory() / bytesEach);
    }
}
