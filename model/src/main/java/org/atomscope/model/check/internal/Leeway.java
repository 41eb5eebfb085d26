package org.atomscope.model.check.internal;

import org.atomscope.model.Bytes;

/** The values that a check has no need to see in one place of a message. */
public interface Leeway {
    /** Only the value that the check has seen there. */
    Leeway NONE = (buffer, start, end) -> false;

    Leeway ANY = (buffer, start, end) -> true;

    /** Takes the bytes of a number, of a text without its closing NUL, of a Chunk, or of a Vector's elements. */
    boolean allows(Bytes buffer, int start, int end);

    /** Floats or Doubles from {@code least} to {@code most}, which leaves out NaN. */
    record Range(boolean doubles, double least, double most) implements Leeway {
        public static Range finite(boolean doubles) {
            return new Range(doubles, -Double.MAX_VALUE, Double.MAX_VALUE);
        }

        @Override
        public boolean allows(Bytes buffer, int start, int end) {
            for (int at = start; at < end; at += doubles ? 8 : 4) {
                double value = doubles ? Double.longBitsToDouble(buffer.i64(at)) : Float.intBitsToFloat(buffer.i32(at));
                if (!(value >= least && value <= most)) {
                    return false;
                }
            }
            return true;
        }
    }
}
