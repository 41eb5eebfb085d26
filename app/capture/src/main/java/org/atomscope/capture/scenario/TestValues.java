package org.atomscope.capture.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** Values to try for a property or a control. */
final class TestValues {
    /** A control with no more whole values than this is set to each. */
    private static final int FEW = 16;

    private static final AtomBuilder ATOMS = TestMessages.ATOMS;
    private static final AtomBuilder DRAFT = new AtomBuilder(Dialect.DRAFT, UriMap.shared());

    private TestValues() {}

    /** The atom type for a property's range: one of either dialect, or a type of XML Schema. */
    static AtomType typeOf(String uri) {
        if (uri.startsWith(Lv2.XSD)) {
            return switch (uri.substring(Lv2.XSD.length())) {
                case "int", "integer", "short", "byte", "unsignedInt", "nonNegativeInteger" -> AtomType.INT;
                case "long", "unsignedLong" -> AtomType.LONG;
                case "float", "decimal" -> AtomType.FLOAT;
                case "double" -> AtomType.DOUBLE;
                case "boolean" -> AtomType.BOOL;
                case "string" -> AtomType.STRING;
                case "anyURI" -> AtomType.URI;
                case "base64Binary" -> AtomType.CHUNK;
                default -> AtomType.UNKNOWN;
            };
        }
        AtomType current = AtomType.of(Dialect.CURRENT, uri);
        return current == AtomType.UNKNOWN ? AtomType.of(Dialect.DRAFT, uri) : current;
    }

    /** Valid values of a type, the most ordinary last. None for a type of which no value is known. */
    static List<Atom> valid(String typeUri, ValueRange range) {
        AtomType type = typeOf(typeUri);
        return switch (type) {
            case INT, LONG, FLOAT, DOUBLE -> {
                double[] given = finite(range.minimum(), range.maximum(), range.defaultValue());
                yield numbers(type, given.length > 0 ? given : new double[] {0, 1});
            }
            case BOOL -> List.of(ATOMS.ofBool(true), ATOMS.ofBool(false));
            case STRING -> List.of(ATOMS.string(""), ATOMS.string("Gr\u00fc\u00dfe"));
            case LITERAL -> List.of(ATOMS.literal("text", null, null));
            case URID -> List.of(ATOMS.urid(TestMessages.OWN + "value"));
            case URI -> List.of(ATOMS.uri(TestMessages.OWN + "value"));
            case PATH -> List.of(ATOMS.path(TestFile.MISSING.path()), ATOMS.path(TestFile.TONE.path()));
            case BANG -> List.of(DRAFT.bang());
            case BYTE -> List.of(DRAFT.ofByte(1));
            default -> List.of();
        };
    }

    /** A valid value that is not the default, or null if none is known. */
    static @Nullable Atom changed(Parameter parameter) {
        AtomType type = typeOf(parameter.type());
        ValueRange range = parameter.range();
        return switch (type) {
            case INT, LONG -> numbers(type, changed(range, true)).get(0);
            case FLOAT, DOUBLE -> numbers(type, changed(range, false)).get(0);
            case BOOL -> ATOMS.ofBool(!(range.defaultValue() > 0));
            default ->
                valid(parameter.type(), range).stream()
                        .reduce((first, last) -> last)
                        .orElse(null);
        };
    }

    /** Values of the right type that a property's range does not hold, and texts that are longer than a plugin expects. */
    static List<Atom> outOfRange(Parameter parameter) {
        AtomType type = typeOf(parameter.type());
        double low = lowest(parameter.range());
        double high = highest(parameter.range());
        double span = Math.max(1, high - low);
        return switch (type) {
            case INT, LONG ->
                numbers(type, high + 1, low - 1, high + 1000, low - 1000, Integer.MAX_VALUE, Integer.MIN_VALUE);
            // Not further out: a gain of a million decibels is infinite in any plugin that takes it.
            case FLOAT, DOUBLE -> numbers(type, high + span / 4, low - span / 4, high + 2 * span, low - 2 * span, 0);
            case STRING ->
                IntStream.of(64, 300, 5000)
                        .mapToObj(n -> ATOMS.string("x".repeat(n)))
                        .toList();
            case PATH ->
                IntStream.of(150, 600, 2500)
                        .mapToObj(n -> ATOMS.path("/x".repeat(n) + TestFile.MISSING.path()))
                        .toList();
            default -> List.of();
        };
    }

    /** A well-formed atom of each kind but the property's own. */
    static List<Atom> wrongTypes(Parameter parameter) {
        AtomType own = typeOf(parameter.type());
        return Stream.of(
                        ATOMS.ofInt(1),
                        ATOMS.ofLong(1),
                        ATOMS.ofFloat(0.5f),
                        ATOMS.ofDouble(0.5),
                        ATOMS.ofBool(true),
                        ATOMS.string("text"),
                        ATOMS.urid(TestMessages.OWN + "value"),
                        ATOMS.path(TestFile.MISSING.path()),
                        ATOMS.chunk(Bytes.of(1, 2, 3)),
                        ATOMS.tuple(),
                        ATOMS.vector(AtomType.FLOAT, List.of(ATOMS.ofFloat(0.5f), ATOMS.ofFloat(0.25f))),
                        ATOMS.object(TestMessages.OWN + "Thing"),
                        ATOMS.nullAtom())
                .filter(atom -> atom.type() != own)
                .toList();
    }

    /** Both ends of a control's range, and its named or few whole values. */
    static double[] ends(Port control) {
        ValueRange range = control.range();
        double low = lowest(range);
        double high = highest(range);
        DoubleStream between = isWhole(control) && high - low <= FEW
                ? DoubleStream.iterate(Math.ceil(low), value -> value < high, value -> value + 1)
                : range.scalePoints().stream().limit(FEW).mapToDouble(ValueRange.ScalePoint::value);
        return DoubleStream.concat(DoubleStream.of(low, high), between)
                .filter(value -> value >= low && value <= high)
                .distinct()
                .toArray();
    }

    /** A value within a control's range. One in four is at an end, where mistakes gather. */
    static double random(Port control, Random random) {
        ValueRange range = control.range();
        if (random.nextInt(4) == 0 || (isWhole(control) && !range.scalePoints().isEmpty())) {
            double[] ends = ends(control);
            return ends[random.nextInt(ends.length)];
        }
        return within(range, random.nextDouble(), isWhole(control));
    }

    static double changed(Port control) {
        return changed(control.range(), isWhole(control));
    }

    static double usual(Port control) {
        ValueRange range = control.range();
        double given = Double.isFinite(range.defaultValue()) ? range.defaultValue() : 0;
        return Math.max(lowest(range), Math.min(highest(range), given));
    }

    private static double changed(ValueRange range, boolean whole) {
        double value = within(range, 0.75, whole);
        return value == range.defaultValue() ? within(range, 0.25, whole) : value;
    }

    private static double within(ValueRange range, double share, boolean whole) {
        double low = lowest(range);
        double value = low + share * (highest(range) - low);
        return whole ? Math.max(low, Math.min(highest(range), Math.rint(value))) : value;
    }

    private static boolean isWhole(Port control) {
        return control.has(Port.INTEGER) || control.has(Port.TOGGLED);
    }

    /** Where a bound is not given, the range reaches as far as 0, 1 or the default. */
    private static double lowest(ValueRange range) {
        return Double.isFinite(range.minimum())
                ? range.minimum()
                : Arrays.stream(finite(0, range.defaultValue(), range.maximum()))
                        .min()
                        .orElseThrow();
    }

    private static double highest(ValueRange range) {
        return Double.isFinite(range.maximum())
                ? Math.max(range.maximum(), lowest(range))
                : Arrays.stream(finite(1, range.defaultValue(), range.minimum()))
                        .max()
                        .orElseThrow();
    }

    private static double[] finite(double... values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }

    private static List<Atom> numbers(AtomType type, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> switch (type) {
                    case INT -> ATOMS.ofInt((int) value);
                    case LONG -> ATOMS.ofLong((long) value);
                    case FLOAT -> ATOMS.ofFloat((float) value);
                    default -> ATOMS.ofDouble(value);
                })
                .toList();
    }
}
