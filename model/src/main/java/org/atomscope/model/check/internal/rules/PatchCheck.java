package org.atomscope.model.check.internal.rules;

import static org.atomscope.model.finding.Severity.ERROR;
import static org.atomscope.model.finding.Severity.WARNING;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;

/** The rules for the messages of the patch vocabulary. */
final class PatchCheck implements Check {
    static final Rule MISSING_KEY = new Rule(
            "patch-missing-key",
            ERROR,
            "A patch message lacks a key that its class requires. It is a warning if that is patch:subject, which a Get, a Set and a Put may leave out.",
            "Write the key, and check that the forge had room for it.");
    static final Rule KEY_TYPE = new Rule(
            "patch-key-type",
            WARNING,
            "patch:property or patch:subject is no URID, patch:add or patch:remove no object, or patch:sequenceNumber no Int.",
            "Use that type: receivers reject or misread any other.");

    private static final List<String> SUBJECT = List.of(Lv2.PATCH_SUBJECT);
    private static final List<String> DESTINATION = List.of(Lv2.PATCH + "destination", Lv2.PATCH_SUBJECT);

    /** The subject comes last, so that a worse omission is the one reported. LV2's own examples send a Put with none. */
    private static final Map<String, List<String>> REQUIRED = new HashMap<>(Map.of(
            Lv2.PATCH_SET,
            List.of(Lv2.PATCH_PROPERTY, Lv2.PATCH_VALUE),
            Lv2.PATCH_PATCH,
            List.of(Lv2.PATCH_ADD, Lv2.PATCH_REMOVE, Lv2.PATCH_SUBJECT),
            Lv2.PATCH_PUT,
            List.of(Lv2.PATCH_BODY),
            Lv2.PATCH + "Insert",
            SUBJECT,
            Lv2.PATCH + "Copy",
            DESTINATION,
            Lv2.PATCH + "Move",
            DESTINATION));

    private final Reporter reporter;

    PatchCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(MISSING_KEY, KEY_TYPE);
    }

    @Override
    public void watch(Watch watch) {
        watch.atoms(ObjectAtom.class, this::check);
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    private void check(CaptureRecord record, ObjectAtom message) {
        String otype = message.dialect() == Dialect.CURRENT ? message.otype() : null;
        if (otype == null || !otype.startsWith(Lv2.PATCH)) {
            return;
        }
        List<String> required = REQUIRED.getOrDefault(otype, List.of());
        for (int i = 0; i < required.size(); i++) {
            String key = required.get(i);
            if (message.get(key) == null) {
                reporter.report(
                        record,
                        MISSING_KEY,
                        key.equals(Lv2.PATCH_SUBJECT) ? WARNING : ERROR,
                        message.range(),
                        "the " + Prefixes.abbreviate(otype) + " has no " + Prefixes.abbreviate(key));
            }
        }
        List<Property> properties = message.properties();
        for (int i = 0; i < properties.size(); i++) {
            checkType(record, properties.get(i));
        }
    }

    private void checkType(CaptureRecord record, Property property) {
        Atom value = property.value();
        String wanted =
                switch (Objects.requireNonNullElse(property.key(), "")) {
                    case Lv2.PATCH_PROPERTY, Lv2.PATCH_SUBJECT -> value instanceof UridAtom ? null : "a URID";
                    case Lv2.PATCH_ADD, Lv2.PATCH_REMOVE -> value instanceof ObjectAtom ? null : "an object";
                    case Lv2.PATCH_SEQUENCE_NUMBER -> value.type() == AtomType.INT ? null : "an Int";
                    default -> null;
                };
        if (wanted != null) {
            reporter.report(
                    record,
                    KEY_TYPE,
                    value.range(),
                    "the value of " + record.space().name(property.keyId()) + " is " + Summaries.of(value) + ", not "
                            + wanted);
        }
    }
}
