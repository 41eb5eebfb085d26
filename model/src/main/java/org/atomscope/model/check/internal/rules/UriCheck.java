package org.atomscope.model.check.internal.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.internal.IncidentEntry;
import org.jspecify.annotations.Nullable;

/** The rule for a host's URI map. */
final class UriCheck implements Check {
    static final Rule INCONSISTENT = new Rule(
            "id-inconsistent",
            Severity.ERROR,
            "The host maps one URI to two IDs or two URIs to one, or unmap() does not undo map().",
            "In the host, keep one table for the life of the instance, copy each URI, and count from 1 in both directions.");

    private record IdKey(int space, String context, int id) {}

    private record UriKey(int space, String context, String uri) {}

    private final Findings findings;
    private final Map<IdKey, String> uris = new HashMap<>();
    private final Map<UriKey, Integer> ids = new HashMap<>();

    UriCheck(Context context) {
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(INCONSISTENT);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(UriEntry.class, this::check);
        watch.entries(IncidentEntry.class, this::unmapFailed);
    }

    private void unmapFailed(IncidentEntry incident, long record) {
        if (incident.type() == IncidentEntry.Type.UNMAP_FAILED) {
            String message = "Asked for ID " + Integer.toUnsignedString(incident.value()) + ", unmap() "
                    + incident.text() + ". It was not asked again, so some IDs may show as numbers.";
            findings.report(new Finding(INCONSISTENT, Blame.HOST, 0, "unmap()", record, message)
                    .withSeverity(Severity.WARNING));
        }
    }

    private void check(UriEntry uri, long record) {
        if (uri.id() != 0) {
            String problem = problem(uri);
            if (problem != null) {
                findings.report(
                        new Finding(INCONSISTENT, Blame.HOST, uri.stamp().instance(), "URI map", record, problem));
            }
        }
    }

    private @Nullable String problem(UriEntry entry) {
        IdKey key = new IdKey(entry.space(), entry.context(), entry.id());
        String id = Integer.toUnsignedString(entry.id());
        if (entry.source() == UriEntry.Source.NEVER_ISSUED) {
            return uris.containsKey(key)
                    ? "map() gave " + id + " for " + uris.get(key) + ", but unmap() does not know that ID."
                    : null;
        }
        String earlier = uris.putIfAbsent(key, entry.uri());
        if (earlier != null && !earlier.equals(entry.uri())) {
            return "ID " + id + " stood for " + earlier + ", but "
                    + (entry.source() == UriEntry.Source.HOST_UNMAP ? "unmap() gives " : "map() also gives it for ")
                    + entry.uri() + ".";
        }
        Integer other = ids.putIfAbsent(new UriKey(entry.space(), entry.context(), entry.uri()), entry.id());
        return other == null || other == entry.id()
                ? null
                : entry.uri() + " had ID " + Integer.toUnsignedString(other) + ", and now has " + id + ".";
    }
}
