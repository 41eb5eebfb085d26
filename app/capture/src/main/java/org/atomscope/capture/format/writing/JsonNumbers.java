package org.atomscope.capture.format.writing;

/** Writes a number as a string where a JSON reader would refuse it or change it. */
public final class JsonNumbers {
    /** Past this, programs that hold JSON numbers as doubles would change them. */
    private static final long MAX_EXACT = 1L << 53;

    private JsonNumbers() {}

    public static void integer(Output out, long value) {
        if (value > MAX_EXACT || value < -MAX_EXACT) {
            out.ascii('"').number(value).ascii('"');
        } else {
            out.number(value);
        }
    }

    public static void real(Output out, double value, boolean single) {
        if (!Double.isFinite(value)) {
            out.quoted(Double.toString(value));
        } else if (single) {
            out.number((float) value);
        } else {
            out.number(value);
        }
    }
}
