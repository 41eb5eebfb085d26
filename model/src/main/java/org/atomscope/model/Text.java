package org.atomscope.model;

import java.util.HexFormat;

/** Turns values into text that is safe and easy to read on one line. */
public final class Text {
    private Text() {}

    /** Spells out control characters, line breaks and direction overrides, so that they cannot act on a terminal. */
    public static String printable(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isActive(text.charAt(i))) {
                return escape(text);
            }
        }
        return text;
    }

    /** At most {@code limit} characters, the last an ellipsis if any were left out. */
    public static String shorten(String text, int limit) {
        if (text.length() <= limit) {
            return text;
        }
        int end = limit - 1;
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "…";
    }

    /** For instance "1 byte" or "2,560 bytes". The plural adds an s. */
    public static String count(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** With a comma between thousands, whatever the locale. */
    public static String grouped(long number) {
        StringBuilder text = new StringBuilder(Long.toString(number));
        for (int at = text.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** Few digits that still read back as the same float, with no ".0". */
    public static String number(float value) {
        return withoutZeroFraction(Float.toString(value));
    }

    /** Few digits that still read back as the same double, with no ".0". */
    public static String number(double value) {
        return withoutZeroFraction(Double.toString(value));
    }

    /** Hex pairs with spaces between them, cut after {@code limit} bytes. */
    public static String hex(Bytes bytes, int limit) {
        byte[] shown = bytes.slice(0, Math.min(limit, bytes.length())).toArray();
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(shown) + (bytes.length() > limit ? " …" : "");
    }

    private static String withoutZeroFraction(String number) {
        return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    }

    private static boolean isActive(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || c >= 0xFFFE;
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> escaped.append("\\n");
                case '\r' -> escaped.append("\\r");
                case '\t' -> escaped.append("\\t");
                default ->
                    escaped.append(
                            isActive(c) ? "\\u" + HexFormat.of().withUpperCase().toHexDigits(c) : c);
            }
        }
        return escaped.toString();
    }
}
