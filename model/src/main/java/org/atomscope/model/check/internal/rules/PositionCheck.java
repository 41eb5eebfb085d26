package org.atomscope.model.check.internal.rules;

import java.util.List;
import java.util.Objects;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Leeway;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;

/** The rule for {@code time:Position}. */
final class PositionCheck implements Check {
    static final Rule VALUE = new Rule(
            "time-value",
            Severity.WARNING,
            "A value of a time:Position has an unusual type or is not finite, or barBeat lies outside the bar.",
            "Send frame and bar as Long, beatUnit as Int, beat as Double and the rest as Float: most plugins read no other.");

    private static final String FRAME = Lv2.TIME + "frame";
    private static final String BAR = Lv2.TIME + "bar";
    private static final String BAR_BEAT = Lv2.TIME + "barBeat";
    private static final String BEATS_PER_BAR = Lv2.TIME + "beatsPerBar";

    private final Reporter reporter;

    PositionCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(VALUE);
    }

    @Override
    public void watch(Watch watch) {
        watch.atoms(ObjectAtom.class, this::check);
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues() {
            @Override
            public Leeway leeway(Value value) {
                return leewayOf(value);
            }
        };
    }

    private void check(CaptureRecord record, ObjectAtom position) {
        if (position.dialect() != Dialect.CURRENT || !Lv2.TIME_POSITION.equals(position.otype())) {
            return;
        }
        RealAtom barBeat = null;
        double beatsPerBar = Double.POSITIVE_INFINITY;
        boolean preRoll = false;
        List<Property> properties = position.properties();
        for (int i = 0; i < properties.size(); i++) {
            String key = Objects.requireNonNullElse(properties.get(i).key(), "");
            Atom value = properties.get(i).value();
            checkValue(record, key, value);
            switch (key) {
                case BAR_BEAT -> barBeat = value instanceof RealAtom real ? real : null;
                case BEATS_PER_BAR -> beatsPerBar = value instanceof RealAtom real ? real.value() : beatsPerBar;
                case FRAME, BAR -> preRoll |= value instanceof IntegerAtom integer && integer.value() < 0;
                default -> {}
            }
        }
        if (barBeat != null && ((barBeat.value() < 0 && !preRoll) || barBeat.value() > beatsPerBar)) {
            reporter.report(
                    record,
                    VALUE,
                    barBeat.bodyRange(),
                    "the value of time:barBeat is " + Summaries.value(barBeat) + ", which lies outside the bar");
        }
    }

    /** What a value of a sound object could be changed to, and leave it sound. */
    private static Leeway leewayOf(Ignored.Value value) {
        ObjectAtom object = value.object();
        if (object == null || !Lv2.TIME_POSITION.equals(object.otype())) {
            return Leeway.ANY;
        }
        boolean doubles = value.atom().type() == AtomType.DOUBLE;
        if (!(value.atom() instanceof RealAtom)) {
            // Only a negative frame or bar excuses a negative barBeat.
            return object.get(BAR_BEAT) instanceof RealAtom beat && beat.value() < 0 ? Leeway.NONE : Leeway.ANY;
        } else if (BAR_BEAT.equals(value.key())) {
            double beats = object.get(BEATS_PER_BAR) instanceof RealAtom real ? real.value() : Double.MAX_VALUE;
            return new Leeway.Range(doubles, 0, beats);
        }
        return BEATS_PER_BAR.equals(value.key()) ? Leeway.NONE : Leeway.Range.finite(doubles);
    }

    private void checkValue(CaptureRecord record, String key, Atom value) {
        AtomType usual =
                switch (key) {
                    case FRAME, BAR -> AtomType.LONG;
                    case Lv2.TIME + "beatUnit" -> AtomType.INT;
                    case Lv2.TIME + "beat" -> AtomType.DOUBLE;
                    case BAR_BEAT,
                            BEATS_PER_BAR,
                            Lv2.TIME + "speed",
                            Lv2.TIME + "beatsPerMinute",
                            Lv2.TIME + "framesPerSecond" -> AtomType.FLOAT;
                    default -> null;
                };
        if (usual == null) {
            return;
        }
        if (value.type() != usual) {
            String name = Prefixes.localName(Objects.requireNonNull(usual.uri(Dialect.CURRENT)));
            reporter.report(
                    record,
                    VALUE,
                    value.range(),
                    "the value of " + Prefixes.abbreviate(key) + " is " + Summaries.of(value)
                            + ", where plugins expect the type " + name);
        } else if (value instanceof RealAtom real && !Double.isFinite(real.value())) {
            reporter.report(
                    record,
                    VALUE,
                    value.bodyRange(),
                    "the value of " + Prefixes.abbreviate(key) + " is " + Summaries.value(value));
        }
    }
}
