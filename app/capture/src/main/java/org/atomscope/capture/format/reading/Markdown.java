package org.atomscope.capture.format.reading;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes off what a bug report or a mail puts around a text: a code fence, or {@code >} before each line. Lines are
 * emptied and not removed, so that messages give the numbers that the user sees.
 */
public final class Markdown extends Reader {
    private static final Pattern FENCE = Pattern.compile("(?m)^ {0,3}(`{3,}+|~{3,}+)[\\w+ -]{0,30}$");
    private static final Pattern QUOTE = Pattern.compile("[ \t]*+> ?");
    private static final int MAX_LAYERS = 6;

    /** A longer line is read in pieces. */
    private static final int MAX_PIECE = 4096;

    private enum Layer {
        QUOTED,
        FENCED,
        /** The copy began inside the fence. */
        CLOSED
    }

    private final Reader in;
    private final Layer layer;
    private final Consumer<String> warnings;
    private String piece = "";
    private int position;
    private boolean atLineStart = true;
    private long line;
    private String openFence;
    private boolean warned;

    private Markdown(Reader in, Layer layer, Consumer<String> warnings) {
        this.in = in;
        this.layer = layer;
        this.warnings = warnings;
        openFence = layer == Layer.CLOSED ? "```" : "";
    }

    public static String strip(String text) throws IOException {
        return whole(strip(new StringReader(text), text, warning -> {}));
    }

    /** Takes a reader and the start of its text. With nothing to take off, it returns that very reader. */
    static Reader strip(Reader text, String start, Consumer<String> warnings) throws IOException {
        Reader stripped = text;
        String rest = start;
        Layer layer = outermost(rest);
        for (int i = 0; i < MAX_LAYERS && layer != null; i++) {
            stripped = new Markdown(stripped, layer, warnings);
            rest = whole(new Markdown(new StringReader(rest), layer, warning -> {}));
            layer = outermost(rest);
        }
        return stripped;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!available()) {
            return -1;
        }
        int count = Math.min(length, piece.length() - position);
        piece.getChars(position, position + count, target, offset);
        position += count;
        return count;
    }

    @Override
    public int read() throws IOException {
        return available() ? piece.charAt(position++) : -1;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static @Nullable Layer outermost(String text) {
        if (!text.isBlank()
                && text.lines()
                        .allMatch(each -> each.isBlank() || QUOTE.matcher(each).lookingAt())) {
            return Layer.QUOTED;
        }
        Matcher fence = FENCE.matcher(text);
        // After the start of one of Turtle's long strings, a fence may be part of a value.
        if (!fence.find()
                || text.lastIndexOf("\"\"\"", fence.start()) >= 0
                || text.lastIndexOf("'''", fence.start()) >= 0) {
            return null;
        }
        return text.substring(fence.end()).isBlank() ? Layer.CLOSED : Layer.FENCED;
    }

    private boolean available() throws IOException {
        while (position == piece.length()) {
            StringBuilder next = new StringBuilder();
            int c = 0;
            while (c != '\n' && next.length() < MAX_PIECE && (c = in.read()) >= 0) {
                next.append((char) c);
            }
            if (next.isEmpty()) {
                return false;
            }
            line += atLineStart ? 1 : 0;
            piece = layer == Layer.QUOTED ? unquoted(next.toString()) : unfenced(next.toString());
            position = 0;
            atLineStart = c == '\n';
        }
        return true;
    }

    private String unquoted(String text) {
        Matcher quote = QUOTE.matcher(text);
        return atLineStart && quote.lookingAt() ? text.substring(quote.end()) : text;
    }

    private String unfenced(String text) {
        Matcher fence = FENCE.matcher(text.stripTrailing());
        if (atLineStart
                && fence.matches()
                && (layer == Layer.CLOSED || fence.group(1).startsWith(openFence))) {
            openFence = openFence.isEmpty() ? fence.group(1) : "";
        } else if (!openFence.isEmpty()) {
            return text;
        } else if (!warned && !text.isBlank()) {
            warned = true;
            warnings.accept("line " + line + ": what stands outside the code fence was left out");
        }
        return text.endsWith("\n") ? "\n" : "";
    }

    private static String whole(Reader text) throws IOException {
        StringWriter all = new StringWriter();
        text.transferTo(all);
        return all.toString();
    }
}
