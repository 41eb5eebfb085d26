package org.atomscope.desktop.live;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.atomscope.capture.edit.Target;
import org.atomscope.capture.port.ControlRange;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/**
 * A control or a writable property, and which values it takes.
 *
 * @param type of its atom; Float for a control
 * @param traits as those of a {@link Port}
 */
record Setting(ValuePath path, AtomType type, ValueRange range, int traits) {
    /** The editor that fits. */
    enum Kind {
        SWITCH,
        CHOICE,
        NUMBER,
        TEXT,
        FILE
    }

    private static final Set<AtomType> TYPES = EnumSet.of(
            AtomType.BOOL,
            AtomType.INT,
            AtomType.LONG,
            AtomType.FLOAT,
            AtomType.DOUBLE,
            AtomType.STRING,
            AtomType.PATH,
            AtomType.URI,
            AtomType.URID);
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** Null for what cannot be set. */
    static @Nullable Setting of(LiveNode.Value value, Instance instance, boolean controls) {
        ValuePath path = value.path();
        if (path.group() == LiveValue.Group.CONTROL) {
            Port port = instance.description().port(path.key());
            return !controls || port == null
                    ? null
                    : new Setting(
                            path,
                            AtomType.FLOAT,
                            scaled(port, instance.definition().sampleRate()),
                            port.traits());
        }
        Parameter parameter = instance.description().parameter(path.key());
        if (path.group() != LiveValue.Group.PROPERTY
                || !path.steps().isEmpty()
                || parameter == null
                || !parameter.has(Parameter.WRITABLE)
                || Target.inputs(instance).isEmpty()) {
            return null;
        }
        Atom present = value.atom();
        AtomType type = !parameter.type().isEmpty()
                ? AtomType.of(Dialect.CURRENT, parameter.type())
                : present == null ? AtomType.FLOAT : present.type();
        return TYPES.contains(type)
                ? new Setting(
                        path, type, parameter.range(), type == AtomType.INT || type == AtomType.LONG ? Port.INTEGER : 0)
                : null;
    }

    private static ValueRange scaled(Port port, double rate) {
        ValueRange range = port.range();
        ControlRange bounds = ControlRange.of(port, rate);
        return new ValueRange(bounds.minimum(), bounds.maximum(), bounds.initial(), range.unit(), range.scalePoints());
    }

    Kind kind() {
        int points = range.scalePoints().size();
        return switch (type) {
            case BOOL -> Kind.SWITCH;
            case PATH -> Kind.FILE;
            case STRING, URI, URID -> Kind.TEXT;
            default ->
                has(Port.TOGGLED)
                        ? Kind.SWITCH
                        : points > 0
                                        && (has(Port.ENUMERATION)
                                                || (has(Port.INTEGER) && points > range.maximum() - range.minimum()))
                                ? Kind.CHOICE
                                : Kind.NUMBER;
        };
    }

    boolean isBounded() {
        return Double.isFinite(range.maximum() - range.minimum()) && range.maximum() > range.minimum();
    }

    /** Where a value lies on a slider from 0 to 1. */
    double position(double value) {
        return isLogarithmic()
                ? Math.log(Math.max(value, range.minimum()) / range.minimum())
                        / Math.log(range.maximum() / range.minimum())
                : (value - range.minimum()) / (range.maximum() - range.minimum());
    }

    /** The value at a slider's position, with no more digits than a hand can mean. */
    double valueAt(double position) {
        double span = range.maximum() - range.minimum();
        double exact = isLogarithmic()
                ? range.minimum() * Math.pow(range.maximum() / range.minimum(), position)
                : range.minimum() + span * position;
        int decimals = has(Port.INTEGER) ? 0 : 2 - (int) Math.floor(Math.log10(isLogarithmic() ? exact : span));
        double rounded = BigDecimal.valueOf(exact)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue();
        return position <= 0
                ? range.minimum()
                : position >= 1 ? range.maximum() : Math.max(range.minimum(), Math.min(range.maximum(), rounded));
    }

    /** The label of its scale point, or else the number with its unit. */
    String text(double value) {
        return Text.printable(range.scalePoints().stream()
                .filter(point -> (float) point.value() == (float) value)
                .map(ValueRange.ScalePoint::label)
                .findFirst()
                .orElseGet(() -> ((Double.isFinite(value)
                                        ? Names.rounded(value, has(Port.INTEGER) ? 18 : 5)
                                        : Text.number(value))
                                + " " + range.unit())
                        .strip()));
    }

    /** Reads a number, with or without its unit, or a label; NaN if it is neither. One out of range is taken, to try it. */
    double parse(String typed) {
        String text = typed.strip();
        String number = text.endsWith(range.unit())
                ? text.substring(0, text.length() - range.unit().length()).strip()
                : text;
        return range.scalePoints().stream()
                .filter(point -> point.label().equalsIgnoreCase(text))
                .mapToDouble(ValueRange.ScalePoint::value)
                .findFirst()
                .orElseGet(() -> NUMBER.matcher(number).matches() ? Double.parseDouble(number) : Double.NaN);
    }

    Atom atom(AtomBuilder build, double value) {
        return switch (type) {
            case BOOL -> build.ofBool(value != 0);
            case INT -> build.ofInt((int) Math.rint(value));
            case LONG -> build.ofLong(Math.round(value));
            case DOUBLE -> build.ofDouble(value);
            default -> build.ofFloat((float) value);
        };
    }

    Atom atom(AtomBuilder build, String text) {
        return switch (type) {
            case PATH -> build.path(text);
            case URI -> build.uri(text);
            case URID -> build.urid(Prefixes.expand(text));
            default -> build.string(text);
        };
    }

    private boolean isLogarithmic() {
        return has(Port.LOGARITHMIC) && range.minimum() > 0;
    }

    private boolean has(int trait) {
        return (traits & trait) != 0;
    }
}
