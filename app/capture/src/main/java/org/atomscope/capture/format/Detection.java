package org.atomscope.capture.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.atomscope.capture.BadFileException;
import org.atomscope.capture.format.log.JalvImport;
import org.atomscope.capture.format.raw.HexDump;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.TextReader;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Dialect;
import org.jspecify.annotations.Nullable;

/** Tells a file's format by its start. The name decides only where the content does not. */
final class Detection {
    /** How many bytes are looked at. */
    static final int HEAD = 256 << 10;

    private static final Pattern JSON = Pattern.compile("(\\[\\s*)?\\{\\s*[\"'}]|\\{\\s*[a-z]+\\s*:");
    private static final Pattern DIRECTIVE = Pattern.compile("(?i)@?(prefix|base)\\s");
    private static final Pattern STATEMENT =
            Pattern.compile("(\\[\\s*]?|<[^<>\\s]*>|[\\w-]*:\\S*)\\s*(a\\s|<[^<>\\s]+>|[A-Za-z][\\w-]*:\\w)");

    private Detection() {}

    static FileFormat format(byte[] head, Path origin, String name, ImportOptions options) throws IOException {
        String chosen = options.format();
        if (chosen != null) {
            return FileFormat.valueOf(chosen);
        }
        String magic = new String(head, 0, Math.min(head.length, 12), ISO_8859_1);
        if (magic.startsWith("MThd") || (magic.startsWith("RIFF") && magic.endsWith("RMID"))) {
            return FileFormat.MIDI;
        }
        FileFormat named = FileFormat.ofName(origin);
        String text = text(head);
        if (content(text).isEmpty() && !JalvImport.hasHeading(text)) {
            if (named == FileFormat.JSONL || origin.toString().isEmpty()) {
                return FileFormat.JSONL;
            }
            throw new BadFileException(name, " is empty");
        }
        boolean binary = text.chars().limit(64).anyMatch(c -> c < '\t');
        FileFormat found = binary ? ofBinary(head, options) : ofText(text);
        if (found == null && named != FileFormat.CAPTURE) {
            found = named;
        }
        if (found == null) {
            throw new BadFileException(
                    name,
                    " is not an Atomscope capture, nor JSON Lines, Turtle, jalv -d output,"
                            + " a MIDI file, a hex dump or an atom's bytes");
        }
        return found;
    }

    private static @Nullable FileFormat ofText(String text) {
        String content = content(text);
        if (JSON.matcher(content).lookingAt()) {
            return FileFormat.JSONL;
        } else if (DIRECTIVE.matcher(content).lookingAt()) {
            return FileFormat.TURTLE;
        } else if (JalvImport.hasHeading(text) || JalvImport.hasBanner(text)) {
            return FileFormat.JALV;
        } else if (STATEMENT.matcher(content).lookingAt()) {
            return FileFormat.TURTLE;
        }
        return HexDump.looksLikeOne(text) ? FileFormat.HEX : null;
    }

    /** Bytes count as an atom if the user says how to read them, or if their header gives the file's length. */
    private static @Nullable FileFormat ofBinary(byte[] head, ImportOptions options) {
        if (options.dialect() != null || options.uriTable() != null) {
            return FileFormat.RAW;
        }
        Bytes bytes = Bytes.wrap(head);
        if (head.length < 8 || bytes.u32(4) == 0 || bytes.u32(4) >= 1 << 20) {
            return null;
        }
        long length = 8 + bytes.u32(0);
        return length <= head.length && head.length <= Dialect.CURRENT.pad(length) ? FileFormat.RAW : null;
    }

    /** The text behind blank lines and comments. */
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

    private static String text(byte[] head) throws IOException {
        try (Reader reader = TextReader.open(new ByteArrayInputStream(head), warning -> {})) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        }
    }
}
