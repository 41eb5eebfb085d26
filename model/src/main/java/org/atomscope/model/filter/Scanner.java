package org.atomscope.model.filter;

import org.atomscope.model.Text;

/** A place in the text of a filter. What a character means depends on what is expected, so there are no tokens. */
final class Scanner {
    private static final String BREAKS = "()[]{},&|!=<>\"'";

    private final String text;
    private int at;
    private int start;

    Scanner(String text) {
        this.text = text;
    }

    /** Skips white space, and marks the start of what comes next. */
    int mark() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        start = at;
        return at;
    }

    boolean atEnd() {
        return mark() == text.length();
    }

    boolean sees(String symbol) {
        return text.startsWith(symbol, mark());
    }

    boolean take(String symbol) {
        boolean found = sees(symbol);
        at += found ? symbol.length() : 0;
        return found;
    }

    /** Takes a word, in any case, if no more of a name follows it. */
    boolean takeWord(String word) {
        int end = mark() + word.length();
        boolean found = text.regionMatches(true, at, word, 0, word.length())
                && (end == text.length() || !isNamePart(text.charAt(end)));
        at = found ? end : at;
        return found;
    }

    /** A field's name or a prefixed name; empty if there is none. */
    String name() {
        mark();
        while (at < text.length() && isNamePart(text.charAt(at))) {
            at++;
        }
        return text.substring(start, at);
    }

    /** A value: in quotes, in angle brackets, or bare. */
    String value() {
        if (sees("\"") || sees("'")) {
            return quoted();
        } else if (sees("<")) {
            return uri();
        }
        while (at < text.length()
                && !Character.isWhitespace(text.charAt(at))
                && BREAKS.indexOf(text.charAt(at)) < 0
                && !text.startsWith("..", at)) {
            at++;
        }
        if (at == start) {
            throw expected("a value");
        }
        return text.substring(start, at);
    }

    String uri() {
        int end = text.indexOf('>', mark());
        at = end < 0 ? text.length() : end + 1;
        if (end <= start + 1) {
            throw error(end < 0 ? "this URI has no closing >" : "this URI is empty");
        }
        return text.substring(start + 1, end);
    }

    /** An error in what was read last. */
    FilterException error(String reason) {
        return error(reason, start);
    }

    FilterException error(String reason, int from) {
        return new FilterException(Text.printable(reason), from, Math.max(at, from));
    }

    /** An error in what comes next. */
    FilterException expected(String what) {
        if (atEnd()) {
            return error("expected " + what + " at the end");
        }
        if (name().isEmpty()) {
            at += Character.charCount(text.codePointAt(at));
        }
        return error("expected " + what + ", not \"" + Text.shorten(text.substring(start, at), 40) + "\"");
    }

    private String quoted() {
        char quote = text.charAt(at++);
        StringBuilder value = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == quote) {
                return value.toString();
            }
            value.append(c == '\\' && at < text.length() ? escaped() : c);
        }
        throw error("this string has no closing quote");
    }

    /** A backslash before anything else stays, as a regular expression needs it. */
    private char escaped() {
        int known = "\\\"'nrt".indexOf(text.charAt(at));
        if (known >= 0) {
            at++;
            return "\\\"'\n\r\t".charAt(known);
        } else if (at + 5 <= text.length() && text.substring(at, at + 5).matches("u\\p{XDigit}{4}")) {
            at += 5;
            return (char) Integer.parseInt(text, at - 4, at, 16);
        }
        return '\\';
    }

    private static boolean isNamePart(char c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == ':' || c == '-';
    }
}
