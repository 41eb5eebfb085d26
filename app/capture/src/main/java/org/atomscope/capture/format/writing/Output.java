package org.atomscope.capture.format.writing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.atomscope.model.Bytes;

/** A fast buffer for UTF-8 text. A failure to write is an {@link UncheckedIOException}. */
public final class Output {
    private static final byte[] HEX = "0123456789ABCDEF".getBytes(UTF_8);
    private static final int LONGEST_NUMBER = 24;
    private static final long[] POWERS =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();

    private final OutputStream stream;
    private final byte[] buffer;
    private int length;

    public Output(OutputStream stream, int size) {
        this.stream = stream;
        this.buffer = new byte[size];
    }

    static byte[] bytesOf(Consumer<Output> writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Output out = new Output(bytes, 512);
        writer.accept(out);
        out.drain();
        return bytes.toByteArray();
    }

    public static String textOf(Consumer<Output> writer) {
        return new String(bytesOf(writer), UTF_8);
    }

    public Output ascii(char c) {
        room(1);
        buffer[length++] = (byte) c;
        return this;
    }

    /** Text of our own, which is short and ASCII. */
    @SuppressWarnings("deprecation") // The one way to copy a String's bytes without making an array for them.
    public Output ascii(String text) {
        room(text.length());
        text.getBytes(0, text.length(), buffer, length);
        length += text.length();
        return this;
    }

    public Output raw(byte[] bytes) {
        if (bytes.length <= buffer.length - length) {
            System.arraycopy(bytes, 0, buffer, length, bytes.length);
            length += bytes.length;
            return this;
        }
        for (int at = 0; at < bytes.length; ) {
            room(1);
            int count = Math.min(bytes.length - at, buffer.length - length);
            System.arraycopy(bytes, at, buffer, length, count);
            length += count;
            at += count;
        }
        return this;
    }

    public Output number(long value) {
        if (value < 0) {
            return ascii(Long.toString(value));
        }
        room(LONGEST_NUMBER);
        int digits = 1;
        while (digits < POWERS.length && value >= POWERS[digits]) {
            digits++;
        }
        length += digits;
        long rest = value;
        for (int at = length - 1; at >= length - digits; at--) {
            // For an int, this product is the quotient, and much quicker to get.
            long tenth = rest <= Integer.MAX_VALUE ? (rest * 0xCCCC_CCCDL) >>> 35 : rest / 10;
            buffer[at] = (byte) ('0' + rest - 10 * tenth);
            rest = tenth;
        }
        return this;
    }

    /** A finite float, in few digits that read back as the same. */
    public Output number(float value) {
        return isShort(value, true) ? this : ascii(Float.toString(value));
    }

    /** A finite double, in few digits that read back as the same. */
    public Output number(double value) {
        return isShort(value, false) ? this : ascii(Double.toString(value));
    }

    public Output hex(Bytes bytes) {
        for (int i = 0; i < bytes.length(); i++) {
            hex(bytes.u8(i));
        }
        return this;
    }

    public Output hex(int value) {
        room(2);
        buffer[length++] = HEX[value >> 4];
        buffer[length++] = HEX[value & 15];
        return this;
    }

    /** A string as both JSON and Turtle read it, with nothing left in it that could act on a terminal. */
    public Output quoted(String text) {
        ascii('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                ascii('\\').ascii(c);
            } else if (c == '\n' || c == '\t') {
                ascii(c == '\n' ? "\\n" : "\\t");
            } else if (isActive(c)) {
                ascii("\\u").hex(c >> 8).hex(c & 0xFF);
            } else if (c < 0x80) {
                ascii(c);
            } else {
                int end = i + Character.charCount(text.codePointAt(i));
                raw(text.substring(i, end).getBytes(UTF_8));
                i = end - 1;
            }
        }
        return ascii('"');
    }

    /** Writes what a step writes, and returns it too. The step must write little. */
    byte[] copyOf(Runnable step) {
        room(buffer.length / 2);
        int start = length;
        step.run();
        return Arrays.copyOfRange(buffer, start, length);
    }

    public void flush() throws IOException {
        stream.write(buffer, 0, length);
        length = 0;
        stream.flush();
    }

    public static boolean isActive(char c) {
        return Character.isISOControl(c)
                || (c >= 0x2028 && ((c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || c == 0xFEFF || c >= 0xFFFE));
    }

    /** Writes a number that has nine decimals at most, which is many times faster than the library's general way. */
    private boolean isShort(double value, boolean single) {
        double size = Math.abs(value);
        if (size >= (single ? 1e7 : 1e6) || Double.compare(value, -0.0) == 0) {
            return false;
        }
        double error = single ? Math.ulp((float) size) : 2 * Math.ulp(size);
        for (long scale = 10; scale <= 1_000_000_000; scale *= 10) {
            long scaled = (long) (size * scale + 0.5);
            if (Math.abs(size * scale - scaled) > error * scale) {
                continue;
            }
            double back = (double) scaled / scale;
            if (single ? (float) back == size && !isTie(back) : back == size) {
                if (value < 0) {
                    ascii('-');
                }
                room(2 * LONGEST_NUMBER);
                long whole = (long) back;
                number(whole);
                int point = length;
                number(scale + scaled - whole * scale);
                buffer[point] = '.';
                return true;
            }
        }
        return false;
    }

    /** Halfway between two floats, where rounding by way of a double can differ from rounding the digits at once. */
    private static boolean isTie(double value) {
        return (Double.doubleToRawLongBits(value) & 0x1FFF_FFFF) == 0x1000_0000;
    }

    private void room(int size) {
        if (buffer.length - length < size) {
            drain();
        }
    }

    private void drain() {
        try {
            stream.write(buffer, 0, length);
            length = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
