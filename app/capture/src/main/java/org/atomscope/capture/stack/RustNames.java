package org.atomscope.capture.stack;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Demangles the names of Rust functions, in both of rustc's schemes. Generic arguments of the newer are left out. */
final class RustNames {
    /** The older scheme is valid C++, so its names come half demangled, and end in a hash. */
    private static final Pattern LEGACY = Pattern.compile("(.*)::h[0-9a-f]{16}( \\[clone .*)?");

    private static final Pattern ESCAPE = Pattern.compile("\\$([A-Z]{1,2}|u[0-9a-f]{2,5})\\$");
    private static final Map<String, String> ESCAPES =
            Map.of("SP", "@", "BP", "*", "RF", "&", "LT", "<", "GT", ">", "LP", "(", "RP", ")", "C", ",");

    /** By their letters, from a to z. */
    private static final String[] BASIC_TYPES =
            "i8 bool char f64 str f32 ? u8 isize usize ? i32 u32 i128 u128 _ ? ? i16 u16 () ... ? i64 u64 !".split(" ");

    /** References to earlier parts can make a short name very long, or endless. */
    private static final int MAX_STEPS = 1000;

    private final String name;
    private int at;
    private int steps;

    private RustNames(String name) {
        this.name = name;
    }

    /** Any other name, or a damaged one, is given back as it is. */
    static String demangle(String name) {
        Matcher legacy = LEGACY.matcher(name);
        if (legacy.matches()) {
            String path = legacy.group(1).replaceAll("(^|::)_\\$", "$1\\$").replace("..", "::");
            return ESCAPE.matcher(path).replaceAll(escape -> Matcher.quoteReplacement(unescape(escape.group(1))));
        }
        try {
            return name.startsWith("_R") ? new RustNames(name.substring(2)).path() : name;
        } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
            return name;
        }
    }

    private static String unescape(String code) {
        return code.startsWith("u")
                ? Character.toString(Integer.parseInt(code.substring(1), 16))
                : ESCAPES.getOrDefault(code, code);
    }

    private String path() {
        char tag = tag();
        switch (tag) {
            case 'C' -> {
                optional('s');
                return identifier();
            }
            case 'N' -> {
                char namespace = tag();
                String outer = path();
                long index = optional('s');
                String inner = identifier();
                if (Character.isUpperCase(namespace)) {
                    return outer + "::{" + (namespace == 'C' ? "closure" : "shim") + "#" + index + "}";
                }
                return inner.isEmpty() ? outer : outer + "::" + inner;
            }
            case 'M', 'X', 'Y' -> {
                if (tag != 'Y') {
                    optional('s');
                    path();
                }
                return "<" + type() + (tag == 'M' ? "" : " as " + path()) + ">";
            }
            case 'I' -> {
                String generic = path();
                while (!skip('E')) {
                    skipArgument();
                }
                return generic;
            }
            case 'B' -> {
                return earlier();
            }
            default -> throw new IllegalArgumentException();
        }
    }

    private String type() {
        char tag = tag();
        if (tag >= 'a' && tag <= 'z') {
            return BASIC_TYPES[tag - 'a'];
        }
        return switch (tag) {
            case 'R', 'Q', 'P', 'O' -> {
                optional('L');
                yield (tag == 'R' || tag == 'Q' ? "&" : "*") + type();
            }
            case 'A', 'S' -> {
                String element = type();
                if (tag == 'A') {
                    skipConstant();
                }
                yield "[" + element + "]";
            }
            case 'T' -> {
                skipTypes();
                yield "(..)";
            }
            case 'F' -> function();
            case 'D' -> traitObject();
            default -> {
                at--;
                yield path();
            }
        };
    }

    private String function() {
        optional('G');
        skip('U');
        if (skip('K') && !skip('C')) {
            identifier();
        }
        skipTypes();
        type();
        return "fn";
    }

    private String traitObject() {
        optional('G');
        String first = "";
        while (!skip('E')) {
            String trait = path();
            first = first.isEmpty() ? trait : first;
            while (skip('p')) {
                identifier();
                skipArgument();
            }
        }
        optional('L');
        return first;
    }

    private String earlier() {
        int target = (int) number();
        int resume = at;
        at = target;
        String text = type();
        at = resume;
        return text;
    }

    private void skipTypes() {
        while (!skip('E')) {
            skipArgument();
        }
    }

    private void skipArgument() {
        if (skip('K')) {
            skipConstant();
        } else if (skip('L') || skip('B')) {
            number();
        } else {
            type();
        }
    }

    private void skipConstant() {
        if (!skip('p')) {
            tag();
            number();
        }
    }

    private String identifier() {
        boolean unicode = skip('u');
        int start = at;
        if (!skip('0')) {
            while (Character.isDigit(name.charAt(at))) {
                at++;
            }
        }
        int length = Integer.parseInt(name.substring(start, at));
        if (at < name.length()) {
            skip('_');
        }
        String text = name.substring(at, at + length);
        at += length;
        return unicode ? "{punycode " + text + "}" : text;
    }

    /** The number after a tag that may be missing, counted from 1; else 0. */
    private long optional(char tag) {
        return skip(tag) ? number() + 1 : 0;
    }

    /** In base 62, up to an underscore. */
    private long number() {
        if (skip('_')) {
            return 0;
        }
        long value = 0;
        while (!skip('_')) {
            char digit = name.charAt(at++);
            value = value * 62 + Character.digit(digit, 36) + (Character.isUpperCase(digit) ? 26 : 0);
        }
        return value + 1;
    }

    private char tag() {
        if (++steps > MAX_STEPS) {
            throw new IllegalArgumentException();
        }
        return name.charAt(at++);
    }

    private boolean skip(char tag) {
        boolean found = name.charAt(at) == tag;
        at += found ? 1 : 0;
        return found;
    }
}
