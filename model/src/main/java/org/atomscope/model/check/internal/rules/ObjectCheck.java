package org.atomscope.model.check.internal.rules;

import static org.atomscope.model.finding.Severity.WARNING;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atomscope.model.ByteRange;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.CaptureRecord;

/** The rules for objects of any class. */
final class ObjectCheck implements Check {
    static final Rule DEPRECATED = new Rule(
            "deprecated-object-type",
            WARNING,
            "A current atom has the type atom:Blank or atom:Resource, which newer readers may not take for an object.",
            "Use lv2_atom_forge_object().");
    static final Rule DUPLICATE_KEY = new Rule(
            "duplicate-key",
            WARNING,
            "A key stands twice in one object. That is legal, but LV2's own look-up finds only the first.",
            "Write each key once, and put several values in a Tuple. Check that two keys do not map the same URI.");

    private final Reporter reporter;

    ObjectCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(DEPRECATED, DUPLICATE_KEY);
    }

    @Override
    public void watch(Watch watch) {
        watch.atoms(ObjectAtom.class, this::check);
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    private void check(CaptureRecord record, ObjectAtom object) {
        if (object.dialect() == Dialect.CURRENT && object.type() != AtomType.OBJECT) {
            int start = object.range().start();
            reporter.report(
                    record,
                    DEPRECATED,
                    ByteRange.of(start, 8),
                    "the object at byte " + start + " has the deprecated type "
                            + record.space().name(object.typeId()));
        }
        List<Property> properties = object.properties();
        if (mayRepeat(properties)) {
            Set<Integer> keys = new HashSet<>();
            for (Property property : properties) {
                if (!keys.add(property.keyId())) {
                    reporter.report(
                            record,
                            DUPLICATE_KEY,
                            property.range(),
                            "the key " + record.space().name(property.keyId()) + " stands a second time at byte "
                                    + property.offset());
                    return;
                }
            }
        }
    }

    /** Spares most objects a set: keys that differ in their low six bits cannot be the same. */
    private static boolean mayRepeat(List<Property> properties) {
        long bits = 0;
        for (int i = 0; i < properties.size(); i++) {
            bits |= 1L << properties.get(i).keyId();
        }
        return Long.bitCount(bits) < properties.size();
    }
}
