package org.atomscope.model.filter;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** A value in a filter. One spelling can be a number, a truth value, text and a URI, as what it meets requires. */
final class Literal {
    /** What {@link #compare} gives for values that have no order. */
    static final int UNORDERED = 2;

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|[-+]?Infinity|NaN");
    private static final Pattern WHOLE = Pattern.compile("([-+]?)(?:0[xX](\\p{XDigit}{1,16})|(\\d{1,19}))");

    private final String text;
    private final String uri;
    private final String name;
    private final boolean isNumber;
    private final double real;
    private final float single;
    private final @Nullable Long whole;

    Literal(String text) {
        this.text = text;
        this.uri = Prefixes.expand(text).intern();
        this.name = Prefixes.abbreviate(uri);
        this.whole = whole(text);
        boolean decimal = DECIMAL.matcher(text).matches();
        this.isNumber = decimal || whole != null;
        String digits = decimal ? text : String.valueOf(whole == null ? 0 : whole);
        this.real = Double.parseDouble(digits);
        this.single = Float.parseFloat(digits);
    }

    String text() {
        return text;
    }

    boolean isNumber() {
        return isNumber;
    }

    boolean equalTo(Object value) {
        if (value instanceof String string) {
            return string.equals(uri) || string.equals(name) || string.equals(text);
        } else if (value instanceof Boolean flag) {
            return isNumber ? real == (flag ? 1 : 0) : text.equals(flag.toString());
        }
        return compare(value) == 0
                || (Double.isNaN(real) && value instanceof Number number && Double.isNaN(number.doubleValue()));
    }

    /** -1, 0 or 1 as a value is below, at or above this one. A float meets the float nearest to it. */
    int compare(Object value) {
        if (!(value instanceof Number number)) {
            return value instanceof String string && !isNumber ? Integer.signum(string.compareTo(text)) : UNORDERED;
        } else if (!isNumber) {
            return UNORDERED;
        } else if (whole != null && (value instanceof Long || value instanceof Integer)) {
            return Long.compare(number.longValue(), whole);
        }
        double own = value instanceof Float ? single : real;
        double other = number.doubleValue();
        if (other == own) {
            return 0;
        }
        return other < own ? -1 : other > own ? 1 : UNORDERED;
    }

    private static @Nullable Long whole(String text) {
        Matcher whole = WHOLE.matcher(text);
        if (!whole.matches()) {
            return null;
        }
        boolean hex = whole.group(2) != null;
        BigInteger number = new BigInteger(whole.group(1) + whole.group(hex ? 2 : 3), hex ? 16 : 10);
        return number.bitLength() < Long.SIZE ? number.longValue() : null;
    }
}
