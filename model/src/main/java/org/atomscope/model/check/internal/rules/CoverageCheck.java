package org.atomscope.model.check.internal.rules;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.Text;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.internal.IncidentEntry;
import org.atomscope.model.uri.Prefixes;

/** The rules for what could not be checked, so that silence about it does not read as a clean result. */
public final class CoverageCheck implements Check {
    public static final Rule INCOMPLETE = new Rule(
            "capture-incomplete",
            Severity.WARNING,
            "Records were dropped, a chunk of the file is damaged, or the recording ended while the host went on. It is a note if you chose to keep only the latest traffic.",
            "Record again before you trust a count or the absence of a finding. If records were dropped, record fewer plugins or give the recorder more processor time.");
    public static final Rule NOT_LOADED = new Rule(
            "plugin-not-loaded",
            Severity.ERROR,
            "The plugin could not be found, loaded or instantiated, so it was not checked.",
            "Remove the cause that the finding names. `ldd -r` on the plugin's library lists missing libraries and symbols.");

    private final Catalog catalog;
    private final Findings findings;
    private final Map<GapEntry.Cause, Finding> gaps = new EnumMap<>(GapEntry.Cause.class);
    private final Map<GapEntry.Cause, Long> lost = new EnumMap<>(GapEntry.Cause.class);
    private final Map<Integer, String> loggedWhileMade = new HashMap<>();
    private long lastRecord;
    private boolean sawTraffic;

    CoverageCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    /** Whether a plugin ran, or there was at least a message or a saved value to check. */
    public boolean sawTraffic() {
        return sawTraffic;
    }

    @Override
    public List<Rule> rules() {
        return List.of(INCOMPLETE, NOT_LOADED);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(Entry.class, (entry, record) -> lastRecord = record);
        for (Class<? extends Entry> type :
                List.of(CyclesEntry.class, BufferEntry.class, UiEntry.class, StateEntry.class)) {
            watch.entries(type, (entry, record) -> sawTraffic = true);
        }
        watch.entries(GapEntry.class, this::gap);
        watch.entries(IncidentEntry.class, this::incident);
        watch.entries(LogEntry.class, (log, record) -> {
            if (log.stamp().call() == Call.INSTANTIATE) {
                loggedWhileMade.put(log.stamp().instance(), log.text().strip());
            }
        });
        watch.entries(CallEntry.class, this::call);
        watch.end(complete -> {
            if (!complete) {
                findings.report(incomplete(
                        "end of the file",
                        lastRecord,
                        "The file was cut short or is still being written, so what came later was not checked."));
            }
        });
    }

    private void gap(GapEntry gap, long record) {
        Finding earlier = gaps.get(gap.cause());
        long first = earlier == null ? record : earlier.record();
        String records = Text.count(lost.merge(gap.cause(), gap.lost(), Long::sum), "record");
        Finding finding =
                switch (gap.cause()) {
                    case RING_FULL ->
                        incomplete(
                                "dropped records",
                                first,
                                "The recorder fell behind and dropped " + records
                                        + ". Findings may be missing, and counts may be too low.");
                    case DAMAGED_CHUNK ->
                        incomplete(
                                "damaged chunks",
                                first,
                                "Damage to the file has cost " + records
                                        + ". Findings may be missing, and counts may be too low.");
                    case NOT_KEPT ->
                        incomplete(
                                        "older traffic",
                                        first,
                                        "Only the latest traffic was kept, which leaves " + records + " unchecked.")
                                .withSeverity(Severity.NOTE);
                };
        gaps.put(gap.cause(), finding.withCount(earlier == null ? 1 : earlier.count() + 1));
        findings.replace(gaps.get(gap.cause()));
    }

    private void incident(IncidentEntry incident, long record) {
        if (incident.type() == IncidentEntry.Type.RECORDING_CUT) {
            findings.report(incomplete(
                    "end of the recording",
                    record,
                    "The recording ended while the host went on"
                            + (incident.text().isEmpty() ? "" : ": ") + incident.text()
                            + ". What came later was not checked."));
        }
    }

    private void call(CallEntry call, long record) {
        if (call.stamp().call() != Call.INSTANTIATE || !call.returned()) {
            return;
        }
        Instance instance = catalog.instance(call.stamp().instance());
        String logged = loggedWhileMade.remove(instance.number());
        if (call.status() != 1) {
            return;
        }
        List<String> missing = instance.description().requiredFeatures().stream()
                .filter(feature -> !instance.wasOffered(feature))
                .map(Prefixes::abbreviate)
                .toList();
        String message = "instantiate() returned NULL."
                + (missing.isEmpty() ? "" : " The host did not offer " + String.join(", ", missing) + ".")
                + (logged == null ? "" : " The plugin logged: " + logged);
        findings.report(new Finding(
                NOT_LOADED,
                missing.isEmpty() ? Blame.PLUGIN : Blame.HOST,
                instance.number(),
                Call.INSTANTIATE.words(),
                record,
                message));
    }

    private static Finding incomplete(String place, long record, String message) {
        return new Finding(INCOMPLETE, Blame.INPUT, 0, place, record, message);
    }
}
