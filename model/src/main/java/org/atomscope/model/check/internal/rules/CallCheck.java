package org.atomscope.model.check.internal.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.IncidentEntry;
import org.atomscope.model.record.internal.StackSites;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The rules for when a host may call a plugin, and a plugin its host. */
final class CallCheck implements Check {
    static final Rule ORDER = new Rule(
            "call-order",
            Severity.ERROR,
            "The host calls an instance after cleanup(), or runs one that is not active. A warning if it doubles or leaves out another activate() or deactivate().",
            "In the host, activate an instance before it runs. Finish its worker's jobs and deactivate it before cleanup().");
    static final Rule OVERLAP = new Rule(
            "calls-overlap",
            Severity.ERROR,
            "Two threads of the host are in calls to one instance that LV2 does not let overlap. Most overlaps with work(), save(), connect_port() or options are warnings.",
            "In the host, pause run() and the worker during activate(), deactivate(), cleanup() and options, and during restore() unless the plugin has state:threadSafeRestore.");
    static final Rule CONTEXT = new Rule(
            "call-context",
            Severity.ERROR,
            "The plugin uses a feature in a call where that is forbidden, such as schedule_work() in activate().",
            "Set a flag, and make the call from where it is allowed: schedule_work() and resize() in run(), respond() in work(), and paths in save() or restore().");

    private static final Set<Call> MILD =
            Set.of(Call.WORK, Call.SAVE, Call.CONNECT_PORT, Call.OPTIONS, Call.SELECT_PROGRAM);
    private static final Set<Call> ENDS_ON_RECORD = Set.of(Call.ACTIVATE, Call.DEACTIVATE, Call.RESTORE, Call.CLEANUP);

    /** A mistake that lasts until a call returns, if {@code until} names one, and then to the end of a cycle. */
    private record Lasting(Finding finding, @Nullable Call until, long cycle) {}

    private final Catalog catalog;
    private final Findings findings;
    private final Map<Integer, Lasting> lasting = new HashMap<>();

    CallCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(ORDER, OVERLAP, CONTEXT);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(IncidentEntry.class, (incident, record) -> {
            switch (incident.type()) {
                case OUT_OF_ORDER -> outOfOrder(incident, record);
                case OVERLAP -> overlap(incident, record);
                case WRONG_CONTEXT -> wrongContext(incident, record);
                default -> {}
            }
        });
        watch.entries(CallEntry.class, (call, record) -> {
            Stamp stamp = call.stamp();
            Lasting mistake = lasting.get(stamp.instance());
            if (mistake != null && call.returned() && mistake.until() == stamp.call()) {
                lasting.put(stamp.instance(), new Lasting(mistake.finding(), null, stamp.cycle()));
            }
        });
    }

    /** The host's mistake that a call is part of, or null. */
    @Nullable
    Finding mistakeIn(Stamp call) {
        Lasting mistake = lasting.get(call.instance());
        return mistake != null && (mistake.until() != null || mistake.cycle() == call.cycle())
                ? mistake.finding()
                : null;
    }

    private void outOfOrder(IncidentEntry incident, long record) {
        Stamp stamp = incident.stamp();
        boolean freed = incident.other() == Call.CLEANUP;
        String when = freed
                ? " after cleanup(). Atomscope kept that call from the plugin, which would have used freed memory."
                : incident.other() == Call.ACTIVATE
                        ? " while the instance was still active."
                        : " while the instance was not active.";
        Finding finding = ofHost(ORDER, stamp, stamp.call().words(), record, when);
        findings.report(freed || stamp.call() == Call.RUN ? finding : finding.withSeverity(Severity.WARNING));
        if (!freed) {
            Call until = stamp.call() == Call.RUN ? Call.ACTIVATE : stamp.call();
            lasting.put(stamp.instance(), new Lasting(finding, until, Long.MIN_VALUE));
        }
    }

    private void overlap(IncidentEntry incident, long record) {
        Stamp stamp = incident.stamp();
        List<Call> calls = Stream.of(stamp.call(), incident.other()).sorted().toList();
        if (calls.get(1) == Call.RESTORE && isThreadSafeBesideRestore(stamp.instance(), calls.get(0))) {
            return;
        }
        Finding finding = ofHost(
                OVERLAP,
                stamp,
                calls.get(0).words() + " and " + calls.get(1).words(),
                record,
                " on thread " + stamp.thread() + " while thread " + incident.value() + " was in "
                        + incident.other().words() + "."
                        + (calls.get(1) == Call.RESTORE ? " The plugin does not have state:threadSafeRestore." : ""));
        boolean mild = calls.stream().anyMatch(MILD::contains)
                && !calls.contains(Call.CLEANUP)
                && calls.get(0) != calls.get(1);
        findings.report(mild ? finding.withSeverity(Severity.WARNING) : finding);
        Call until = calls.stream().filter(ENDS_ON_RECORD::contains).findFirst().orElse(null);
        lasting.put(stamp.instance(), new Lasting(finding, until, stamp.cycle()));
    }

    private boolean isThreadSafeBesideRestore(int instance, Call call) {
        PluginDescription plugin = catalog.instance(instance).description();
        String feature = Lv2.STATE + "threadSafeRestore";
        return (call.isAudio() || call == Call.WORK || call == Call.CONNECT_PORT)
                && (plugin.requiredFeatures().contains(feature)
                        || plugin.optionalFeatures().contains(feature));
    }

    private void wrongContext(IncidentEntry incident, long record) {
        Stamp stamp = incident.stamp();
        String site = StackSites.describe(catalog.stack(incident.stack()));
        String where = stamp.call() == Call.NONE
                ? " outside every call from the host"
                : " in " + stamp.call().words();
        String message = "The plugin called " + incident.text() + where + (site.isEmpty() ? "" : ", at " + site)
                + ". LV2 does not allow it there.";
        findings.report(new Finding(
                        CONTEXT,
                        Blame.PLUGIN,
                        stamp.instance(),
                        site.isEmpty() ? incident.text() : site,
                        record,
                        message)
                .withStack(incident.stack()));
    }

    private static Finding ofHost(Rule rule, Stamp stamp, String place, long record, String rest) {
        return new Finding(
                rule,
                Blame.HOST,
                stamp.instance(),
                place,
                record,
                "The host called " + stamp.call().words() + rest);
    }
}
