package org.atomscope.capture.format.reading;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import org.atomscope.model.Bytes;

/**
 * Text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Latin-1. Lines end in a line
 * feed. If the first line already does, carriage returns are left alone, since they are then part of some string.
 */
public final class TextReader extends Reader {
    private static final int SIZE = 64 << 10;

    private final InputStream in;
    private final Consumer<String> warnings;
    private final ByteBuffer bytes = ByteBuffer.allocate(SIZE);
    private final CharBuffer chars = CharBuffer.allocate(SIZE).flip();
    private final CharsetDecoder decoder;
    private boolean ended;
    private boolean warned;
    private boolean keepsReturns;
    private char previous;
    private long line = 1;

    private TextReader(InputStream in, Consumer<String> warnings) throws IOException {
        this.in = in;
        this.warnings = warnings;
        fill();
        this.decoder = charset(Bytes.wrap(bytes.array()), bytes.position()).newDecoder();
    }

    public static Reader open(InputStream in, Consumer<String> warnings) throws IOException {
        return new TextReader(in, warnings);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!available()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    @Override
    public int read() throws IOException {
        return available() ? chars.get() : -1;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static Charset charset(Bytes start, int length) {
        if (length < 4) {
            return length == 2 && start.u16(0) == 0xFEFF ? UTF_16LE : UTF_8;
        } else if (start.i32(0) == 0xFEFF) {
            return Charset.forName("UTF-32LE");
        } else if (start.i32(0) == 0xFFFE0000) {
            return Charset.forName("UTF-32BE");
        } else if (start.u16(0) == 0xFEFF || isAsciiInPairs(start, length, 0)) {
            return UTF_16LE;
        }
        return start.u16(0) == 0xFFFE || isAsciiInPairs(start, length, 1) ? UTF_16BE : UTF_8;
    }

    private static boolean isAsciiInPairs(Bytes start, int length, int low) {
        for (int at = 0; at + 1 < Math.min(length, 8); at += 2) {
            if (start.u8(at + low) < '\t' || start.u8(at + 1 - low) != 0) {
                return false;
            }
        }
        return true;
    }

    private boolean available() throws IOException {
        while (!chars.hasRemaining() && (!ended || bytes.position() > 0)) {
            fill();
            decode();
        }
        return chars.hasRemaining();
    }

    private void fill() throws IOException {
        int wanted = bytes.remaining();
        int count = ended ? 0 : in.readNBytes(bytes.array(), bytes.position(), wanted);
        bytes.position(bytes.position() + count);
        ended = count < wanted;
    }

    private void decode() {
        bytes.flip();
        chars.clear();
        int firstForeign = -1;
        for (CoderResult result = decoder.decode(bytes, chars, ended);
                result.isError() && chars.hasRemaining();
                result = decoder.decode(bytes, chars, ended)) {
            firstForeign = firstForeign < 0 ? chars.position() : firstForeign;
            byte[] foreign = new byte[result.length()];
            bytes.get(foreign);
            chars.put(
                    decoder.charset().equals(UTF_8) ? new String(foreign, Charset.forName("windows-1252")) : "\uFFFD");
        }
        bytes.compact();
        tidy(firstForeign);
    }

    /** Drops byte-order marks at the start of a line, as {@code cat} leaves them, and makes line ends alike. */
    private void tidy(int firstForeign) {
        char[] text = chars.array();
        int length = 0;
        for (int i = 0; i < chars.position(); i++) {
            char c = text[i];
            if (i == firstForeign) {
                warn();
            }
            if (c == '\uFEFF' && (previous == 0 || previous == '\n')) {
                continue;
            }
            if (c == '\n' || (c == '\r' && !keepsReturns)) {
                keepsReturns |= c == '\n' && line == 1;
                if (c == '\r' || previous != '\r' || keepsReturns) {
                    text[length++] = '\n';
                    line++;
                }
            } else {
                text[length++] = c;
            }
            previous = c;
        }
        chars.position(0).limit(length);
    }

    private void warn() {
        if (!warned) {
            warned = true;
            String cure = decoder.charset().equals(UTF_8) ? "read as Latin-1" : "replaced";
            warnings.accept("line " + line + ": bytes that are not " + decoder.charset() + " were " + cure);
        }
    }
}
