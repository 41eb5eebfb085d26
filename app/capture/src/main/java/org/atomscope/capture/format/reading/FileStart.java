package org.atomscope.capture.format.reading;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import org.atomscope.model.Bytes;

/**
 * The first bytes of a file, by which its format is recognised.
 *
 * @param text the bytes as text, without a code fence or quotation marks around it; empty if they are binary
 * @param content the first kilobyte of the text after blank lines and comments
 */
public record FileStart(Bytes bytes, boolean binary, String text, String content, ImportOptions options) {
    /** How many bytes are looked at. */
    public static final int LENGTH = 256 << 10;

    public static FileStart of(byte[] bytes, ImportOptions options) throws IOException {
        String decoded = decode(bytes);
        boolean binary = decoded.chars().limit(64).anyMatch(c -> c < '\t');
        String text = binary ? "" : Markdown.strip(decoded);
        return new FileStart(Bytes.wrap(bytes), binary, text, content(text), options);
    }

    static String decode(byte[] bytes) throws IOException {
        try (Reader reader = TextReader.open(new ByteArrayInputStream(bytes), warning -> {})) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        }
    }

    private static String content(String text) {
        int at = 0;
        while (at < text.length()) {
            if (text.charAt(at) == '#' || text.startsWith("//", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (Character.isWhitespace(text.charAt(at))) {
                at++;
            } else {
                break;
            }
        }
        return text.substring(at, Math.min(text.length(), at + 1024));
    }
}
