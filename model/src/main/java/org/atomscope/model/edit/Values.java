package org.atomscope.model.edit;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** An atom's own value as text, and back. Text that does not fit gives an {@link InputException}. */
final class Values {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");
    private static final Pattern BARE_ID = Pattern.compile("ID (\\d+)");
    private static final Pattern ABSOLUTE_URI = Pattern.compile("[A-Za-z][\\w+.-]*:\\S*");

    private Values() {}

    static String text(Atom atom) {
        if (atom instanceof IntegerAtom integer) {
            return Long.toString(integer.value());
        } else if (atom instanceof RealAtom real) {
            return atom.type() == AtomType.FLOAT ? Text.number((float) real.value()) : Text.number(real.value());
        } else if (atom instanceof BoolAtom bool) {
            return Boolean.toString(bool.value());
        } else if (atom instanceof UridAtom urid) {
            return name(atom, urid.id());
        } else if (atom instanceof TextAtom text) {
            return text.text();
        } else if (atom instanceof LiteralAtom literal) {
            return literal.text();
        } else if (atom instanceof VectorAtom vector) {
            return vector.elements().stream().map(Values::text).collect(Collectors.joining(" "));
        }
        return Text.hex(atom.body(), Integer.MAX_VALUE);
    }

    /** An atom like the given one, which must be of the builder's map, with another value. */
    static Atom with(AtomBuilder builder, Atom atom, String text) {
        if (atom instanceof LiteralAtom literal) {
            return builder.literal(text, literal.datatype(), literal.lang());
        } else if (atom instanceof VectorAtom vector) {
            List<Member> elements = Pattern.compile("[\\s,;]+")
                    .splitAsStream(text.strip())
                    .filter(word -> !word.isEmpty())
                    .map(word -> Member.of(parse(builder, vector.childType(), word)))
                    .toList();
            return Containers.with(builder, vector, elements);
        }
        String type = atom.typeUri();
        return type != null && (atom instanceof OpaqueAtom || atom instanceof MidiAtom)
                ? builder.raw(type, hex(text))
                : parse(builder, atom.type(), text);
    }

    static Atom parse(AtomBuilder builder, AtomType type, String text) {
        return switch (type) {
            case BYTE -> builder.ofByte((int) integer(text, 0, 255));
            case INT -> builder.ofInt((int) integer(text, Integer.MIN_VALUE, Integer.MAX_VALUE));
            case LONG -> builder.ofLong(integer(text, Long.MIN_VALUE, Long.MAX_VALUE));
            case BLANK_ID -> builder.blankId(unsigned(text));
            case FLOAT -> builder.ofFloat(single(text));
            case DOUBLE -> builder.ofDouble(real(text));
            case BOOL -> builder.ofBool(bool(text));
            case URID ->
                builder.raw(
                        Objects.requireNonNull(type.uri(builder.decoder().dialect())),
                        new ByteWriter().i32(id(builder, text)).toBytes());
            case STRING -> builder.string(text);
            case URI -> builder.uri(text);
            case PATH -> builder.path(text);
            case LITERAL -> builder.literal(text, null, null);
            default -> throw new InputException("this atom has no value of its own to set");
        };
    }

    /** Decimal, or hexadecimal after 0x. */
    static long integer(String text, long min, long max) {
        String digits = text.strip().toLowerCase(Locale.ROOT);
        if (!digits.matches("[+-]?(\\d{1,30}|0x\\p{XDigit}{1,30})")) {
            throw new InputException(quote(text) + " is not a whole number");
        }
        BigInteger value = new BigInteger(digits.replace("0x", ""), digits.contains("x") ? 16 : 10);
        if (value.bitLength() > 63 || value.longValue() < min || value.longValue() > max) {
            throw new InputException(quote(text) + " is not between " + min + " and " + max);
        }
        return value.longValue();
    }

    static int unsigned(String text) {
        return (int) integer(text, 0, 0xFFFF_FFFFL);
    }

    static double real(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        return switch (word) {
            case "nan" -> Double.NaN;
            case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> {
                if (!isDecimal(word)) {
                    throw new InputException(quote(text) + " is not a number such as 0.5, -1e3, inf or NaN");
                }
                double value = Double.parseDouble(word);
                if (Double.isInfinite(value)) {
                    throw new InputException(quote(text) + " is too large");
                }
                yield value;
            }
        };
    }

    static Bytes hex(String text) {
        try {
            return Bytes.fromHex(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(quote(text) + " is not pairs of hex digits, such as 90 3C 64", e);
        }
    }

    /** The prefixed name or URI of an ID; "ID 7" if it is not mapped, and empty for 0. */
    static String name(Atom holder, int id) {
        String uri = holder.decoder().uris().unmap(id);
        return uri != null ? Prefixes.abbreviate(uri) : id == 0 ? "" : "ID " + Integer.toUnsignedString(id);
    }

    /** The inverse of {@link #name}. */
    static int id(AtomBuilder builder, String text) {
        Matcher bare = BARE_ID.matcher(text.strip());
        return bare.matches() ? unsigned(bare.group(1)) : builder.id(uri(text));
    }

    /** From a prefixed name, or a URI with or without angle brackets; null for blank text. */
    static @Nullable String uri(String text) {
        String name = text.strip().replaceFirst("^<(.*)>$", "$1");
        if (!name.isEmpty() && !isUri(name)) {
            throw new InputException(quote(text) + " is not a URI, or a name such as patch:value");
        }
        return name.isEmpty() ? null : Prefixes.expand(name);
    }

    static boolean isUri(String text) {
        return ABSOLUTE_URI.matcher(text).matches();
    }

    static boolean isDecimal(String text) {
        return DECIMAL.matcher(text.strip().toLowerCase(Locale.ROOT)).matches();
    }

    static String quote(String text) {
        return "'" + Text.printable(Text.shorten(text, 40)) + "'";
    }

    private static float single(String text) {
        double value = real(text);
        float near = Double.isFinite(value) ? Float.parseFloat(text) : (float) value;
        if (Float.isInfinite(near) && Double.isFinite(value)) {
            throw new InputException(quote(text) + " is too large for a Float");
        }
        return near;
    }

    private static boolean bool(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw new InputException(quote(text) + " is neither true nor false");
        };
    }
}
