package org.atomscope.model.check.internal.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Leeway;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.internal.NotFiniteEntry;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;

/** The rule for NaN and infinity. An instance that was ever given one may pass it on at any time, and is not blamed. */
final class FiniteCheck implements Check {
    static final Rule NOT_FINITE = new Rule(
            "output-not-finite",
            Severity.ERROR,
            "A message, or in the runner an audio or control output, holds NaN or infinity, though all input was finite. It is a warning where the plugin's audio input was not checked.",
            "Look for a division by zero, the logarithm of silence, an unstable filter, or memory that was never initialised.");

    private static final int GUARD_PATTERN = 0x7FFAA5A5;

    private final Catalog catalog;
    private final Reporter reporter;

    /** The instances that have been given a number that is not finite. */
    private final Set<Integer> given = new HashSet<>();

    FiniteCheck(Context context) {
        catalog = context.catalog();
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(NOT_FINITE);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(ControlEntry.class, (control, record) -> {
            if (!Float.isFinite(control.value())) {
                given.add(control.stamp().instance());
            }
        });
        FaultCheck faults = watch.check(FaultCheck.class);
        watch.entries(NotFiniteEntry.class, (entry, record) -> onPort(entry, record, faults));
        watch.atoms(RealAtom.class, (record, real) -> {
            if (!Double.isFinite(real.value())) {
                report(record, real, "the " + Prefixes.localName(String.valueOf(real.typeUri())));
            }
        });
        watch.atoms(VectorAtom.class, (record, vector) -> {
            if (!leewayOf(vector)
                    .allows(
                            vector.buffer(),
                            vector.bodyRange().start() + vector.dialect().headerSize(),
                            vector.bodyRange().end())) {
                vector.elements().stream()
                        .filter(element -> element instanceof RealAtom real && !Double.isFinite(real.value()))
                        .findFirst()
                        .ifPresent(element -> report(record, element, "the Vector's element"));
            }
        });
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues() {
            @Override
            public Leeway leeway(Value value) {
                return leewayOf(value.atom());
            }
        };
    }

    private static Leeway leewayOf(Atom atom) {
        AtomType type = atom instanceof VectorAtom vector ? vector.childType() : atom.type();
        return type == AtomType.FLOAT || type == AtomType.DOUBLE
                ? Leeway.Range.finite(type == AtomType.DOUBLE)
                : Leeway.ANY;
    }

    private void report(CaptureRecord record, Atom number, String what) {
        Instance instance = record.instance();
        boolean fromPlugin = Reporter.sender(record) == Blame.PLUGIN;
        if (!fromPlugin && record.direction() != Direction.OUT) {
            given.add(instance.number());
        }
        boolean isMessage = record.event() != null || record.entry() instanceof UiEntry;
        if (!isMessage || (record.atom() instanceof ObjectAtom object && Lv2.TIME_POSITION.equals(object.otype()))) {
            // A Position has a rule of its own.
            return;
        } else if (fromPlugin && given.contains(instance.number())) {
            reporter.passOn(record, NOT_FINITE);
            return;
        }
        reporter.report(
                record,
                NOT_FINITE,
                fromPlugin && isAllInputKnown(instance) ? Severity.ERROR : Severity.WARNING,
                number.bodyRange(),
                what + " at byte " + number.bodyRange().start() + " is " + Summaries.value(number));
    }

    private void onPort(NotFiniteEntry entry, long record, FaultCheck faults) {
        Instance instance = catalog.instance(entry.stamp().instance());
        Port port = instance.description().port(entry.port());
        if (port == null || port.direction() == Direction.IN) {
            given.add(instance.number());
        } else if (!given.contains(instance.number())) {
            String where = port.type() == Port.Type.CONTROL ? "" : " at frame " + entry.frame();
            String message = "The output " + port.symbol() + " is " + entry.value() + where
                    + ", though all input was finite."
                    + ((Float.floatToRawIntBits(entry.value()) & Integer.MAX_VALUE) == GUARD_PATTERN
                            ? " This NaN is what guards fill blocks with, so it comes from memory that was never initialised, or was freed."
                            : "")
                    + faults.given(entry.stamp());
            reporter.report(new Finding(NOT_FINITE, Blame.PLUGIN, instance.number(), port.symbol(), record, message));
        }
    }

    private boolean isAllInputKnown(Instance instance) {
        return Context.inRunner(catalog, instance)
                || instance.description().ports().stream()
                        .noneMatch(port -> port.direction() == Direction.IN
                                && (port.type() == Port.Type.AUDIO || port.type() == Port.Type.CV));
    }
}
