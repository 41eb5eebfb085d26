package org.atomscope.model.check.internal.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.atomscope.model.ByteRange;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CaptureRecord;

/** The rule for URIs that look like LV2's own and are not. The draft has a vocabulary of its own, and is left alone. */
final class TermCheck implements Check {
    static final Rule UNKNOWN_TERM = new Rule(
            "unknown-lv2-term",
            Severity.WARNING,
            "A message uses a URI under lv2plug.in that no LV2 vocabulary defines, so no receiver will recognise it.",
            "Use the macro from LV2's headers, such as LV2_STATE__StateChanged. Put terms of your own under your own domain.");

    /** The example plugins have their URIs and properties below /plugins. */
    private static final Pattern OF_LV2 = Pattern.compile("https?://(www\\.)?lv2plug\\.in/(?!plugins/)");

    private final Reporter reporter;
    private final Map<String, String> hints = new HashMap<>();

    TermCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(UNKNOWN_TERM);
    }

    @Override
    public void watch(Watch watch) {
        watch.atoms(Atom.class, (record, atom) -> {
            if (atom.dialect() == Dialect.CURRENT) {
                atom.forEachId((role, id, offset) -> check(record, id, offset));
            }
        });
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    private void check(CaptureRecord record, int id, int offset) {
        String uri = record.space().uri(id);
        if (uri != null
                && !Lv2Terms.contains(uri)
                && uri.contains("lv2plug.in/")
                && OF_LV2.matcher(uri).lookingAt()) {
            reporter.report(
                    record,
                    UNKNOWN_TERM,
                    ByteRange.of(offset, 4),
                    "no LV2 vocabulary has " + uri + hints.computeIfAbsent(uri, TermCheck::hint));
        }
    }

    private static String hint(String uri) {
        String nearest = Lv2Terms.nearest(uri);
        return nearest == null ? "" : "; the nearest term is " + nearest;
    }
}
