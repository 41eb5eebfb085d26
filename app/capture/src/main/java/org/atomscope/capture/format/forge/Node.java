package org.atomscope.capture.format.forge;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a record or an atom, as JSON has them; Turtle is read into the same. A value is a String, a Boolean, a
 * {@link Numeral}, {@link Bytes}, a Node or a List. A field of the wrong kind is an {@link InputException}.
 */
public final class Node {
    private static final Map<String, Double> NOT_FINITE = Map.of(
            "nan",
            Double.NaN,
            "inf",
            Double.POSITIVE_INFINITY,
            "+inf",
            Double.POSITIVE_INFINITY,
            "infinity",
            Double.POSITIVE_INFINITY,
            "-inf",
            Double.NEGATIVE_INFINITY,
            "-infinity",
            Double.NEGATIVE_INFINITY);

    private final Map<String, Object> fields = new LinkedHashMap<>();

    /** A number as it was spelled, so that it is rounded only once. */
    public record Numeral(String text) {
        boolean isWhole() {
            return text.chars().allMatch(c -> Character.isDigit(c) || c == '-' || c == '+');
        }
    }

    public static Node typed(String type) {
        return new Node().put("type", type);
    }

    public Node put(String name, @Nullable Object value) {
        if (value != null) {
            fields.put(name, value);
        }
        return this;
    }

    public Map<String, Object> fields() {
        return fields;
    }

    public boolean has(String name) {
        return fields.containsKey(name);
    }

    public Object get(String name) {
        Object value = fields.get(name);
        if (value == null) {
            throw new InputException("\"" + name + "\" is missing");
        }
        return value;
    }

    public String text(String name) {
        if (get(name) instanceof String text) {
            return text;
        }
        throw wrong(name, get(name), "a string");
    }

    public String text(String name, String fallback) {
        return has(name) ? text(name) : fallback;
    }

    public long integer(String name, long fallback, long min, long max) {
        return has(name) ? integer(name, get(name), min, max) : fallback;
    }

    /** Signed or unsigned; 0 if it is missing. */
    public int word(String name) {
        return (int) integer(name, 0, Integer.MIN_VALUE, 0xFFFF_FFFFL);
    }

    public double real(String name) {
        return real(name, get(name), false);
    }

    public boolean flag(String name) {
        return has(name) && flag(name, get(name));
    }

    /** The constant whose name, in lower case and with hyphens or underscores, is the field's value. */
    public <T extends Enum<T>> T choice(String name, T fallback) {
        if (!has(name)) {
            return fallback;
        }
        String wanted = text(name).strip().replace('-', '_');
        if (fallback.name().equalsIgnoreCase(wanted)) {
            return fallback;
        }
        List<T> all = List.of(fallback.getDeclaringClass().getEnumConstants());
        for (T constant : all) {
            if (constant.name().equalsIgnoreCase(wanted)) {
                return constant;
            }
        }
        List<String> names = all.stream()
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        throw wrong(
                name, get(name), names.size() == 2 ? String.join(" or ", names) : "one of " + String.join(", ", names));
    }

    public Node node(String name) {
        return node(name, get(name));
    }

    /** Empty if it is missing, unless another list looks like a misspelling of it. */
    public List<?> list(String name) {
        if (!has(name) && has("type")) {
            fields.forEach((other, value) -> {
                if (value instanceof List<?> || value instanceof Node) {
                    throw new InputException("expected \"" + name + "\", not \"" + Text.shorten(other, 40) + "\"");
                }
            });
        }
        if (fields.getOrDefault(name, List.of()) instanceof List<?> list) {
            return list;
        }
        throw wrong(name, get(name), "a list");
    }

    /** Hex digits of either case, with or without spaces; empty if the field is missing. */
    public Bytes bytes(String name) {
        if (fields.getOrDefault(name, Bytes.EMPTY) instanceof Bytes bytes) {
            return bytes;
        }
        String text = text(name);
        byte[] bytes = new byte[(text.length() + 1) / 2];
        int digits = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (HexFormat.isHexDigit(c)) {
                bytes[digits / 2] = (byte) (bytes[digits / 2] << 4 | HexFormat.fromHexDigit(c));
                digits++;
            } else if (!Character.isWhitespace(c)) {
                throw new InputException("\"" + name + "\" holds '" + c + "', which is not a hex digit");
            }
        }
        if (digits % 2 != 0) {
            throw new InputException("\"" + name + "\" has an odd number of hex digits (" + digits + ")");
        }
        return Bytes.wrap(bytes).slice(0, digits / 2);
    }

    public static Node node(String name, Object value) {
        if (value instanceof Node node) {
            return node;
        }
        throw wrong(name, value, "an object");
    }

    public static boolean flag(String name, Object value) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        return switch (spelling(value)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw wrong(name, value, "true or false");
        };
    }

    public static long integer(String name, Object value, long min, long max) {
        String text = spelling(value);
        try {
            long number = text.length() < 19 && text.indexOf('.') < 0 && text.indexOf('e') < 0 && text.indexOf('E') < 0
                    ? Long.parseLong(text)
                    : new BigDecimal(text.length() < 64 ? text : "").longValueExact();
            if (number >= min && number <= max) {
                return number;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw wrong(name, value, "a whole number");
        }
        throw wrong(name, value, number(min, max));
    }

    public static double real(String name, Object value, boolean single) {
        String text = spelling(value);
        Double named = NOT_FINITE.get(text.toLowerCase(Locale.ROOT));
        if (named != null) {
            return named;
        }
        double number;
        try {
            number = single ? Float.parseFloat(text) : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw wrong(name, value, "a number");
        }
        if (!Double.isFinite(number)) {
            throw wrong(name, value, "within the range of a " + (single ? "float" : "double"));
        }
        return number;
    }

    public static InputException wrong(String name, Object value, String expected) {
        String found = value instanceof Node ? "an object" : "a list";
        if (value instanceof String text) {
            found = "\"" + Text.shorten(text, 40) + "\"";
        } else if (value instanceof Numeral || value instanceof Boolean) {
            found = Text.shorten(spelling(value), 40);
        }
        return new InputException("\"" + name + "\" must be " + expected + ", not " + found);
    }

    private static String number(long min, long max) {
        return max == Long.MAX_VALUE ? min + " or more" : "from " + min + " to " + max;
    }

    private static String spelling(Object value) {
        if (value instanceof Numeral numeral) {
            return numeral.text();
        }
        return value instanceof String || value instanceof Boolean
                ? value.toString().strip()
                : "";
    }
}
