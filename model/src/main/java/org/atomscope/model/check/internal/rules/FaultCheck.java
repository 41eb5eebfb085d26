package org.atomscope.model.check.internal.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.IncidentEntry;
import org.atomscope.model.record.internal.SanitizerEntry;
import org.atomscope.model.record.internal.SignalNames;
import org.atomscope.model.record.internal.StackSites;
import org.atomscope.model.record.internal.StrayAccessEntry;
import org.jspecify.annotations.Nullable;

/** The rules for a call that does not return, and for a process that dies. */
final class FaultCheck implements Check {
    static final Rule CRASHED = new Rule(
            "plugin-crashed",
            Severity.ERROR,
            "The process died in the code of a plugin or its UI. If that follows from a mistake of the host or of another plugin in the same call, they are blamed.",
            "Start at the first frame. To look closer, shrink the capture and replay it with --wrap 'gdb --args'.");
    static final Rule HUNG = new Rule(
            "plugin-hung",
            Severity.ERROR,
            "A call into the plugin or its UI did not return in time.",
            "Replay with --wrap 'gdb --args' and interrupt it. Look for a lock, or a loop over events that does not advance.");
    static final Rule THREW = new Rule(
            "plugin-threw",
            Severity.ERROR,
            "An exception or a longjmp() left a call into the plugin or its UI.",
            "Catch it inside the call. LV2 is a C interface, and most hosts die of an exception.");
    static final Rule THREAD_OUTLIVES = new Rule(
            "thread-outlives-plugin",
            Severity.ERROR,
            "A thread that the plugin started was still running when the host unloaded its code.",
            "Tell the thread to stop in cleanup(), and join it.");
    static final Rule HOST_DIED = new Rule(
            "host-died",
            Severity.WARNING,
            "The host crashed or was killed outside the code of every plugin. An error in Atomscope's own runner.",
            "A plugin may have damaged the host's memory: replay the capture with --guard. Otherwise run the host under gdb.");

    private static final int SIGABRT = 6;
    /** SIGHUP, SIGINT, SIGQUIT and SIGTERM, by which a user ends a host. */
    private static final Set<Integer> REQUESTS_TO_END = Set.of(1, 2, 3, 15);

    private record Thrown(Stamp call, Finding finding) {}

    private final Context context;
    private final Catalog catalog;
    private final Findings findings;
    private final CallInputs inputs;
    private final Set<Integer> explainedProcesses = new HashSet<>();
    private final Set<Integer> outlivedInstances = new HashSet<>();
    private final Map<Integer, IncidentEntry> hostCrashes = new HashMap<>();
    /** Where a guard or a sanitizer stopped a thread. Another rule reports that, so its crash is no second finding. */
    private @Nullable Stamp stoppedByGuard;

    private @Nullable Stamp withoutDisplay;
    private @Nullable Thrown thrown;

    FaultCheck(Context context) {
        this.context = context;
        catalog = context.catalog();
        findings = context.findings();
        inputs = new CallInputs(catalog);
    }

    @Override
    public List<Rule> rules() {
        return List.of(CRASHED, HUNG, THREW, THREAD_OUTLIVES, HOST_DIED);
    }

    @Override
    public void watch(Watch watch) {
        FaultCauses causes = new FaultCauses(context, inputs, watch);
        inputs.watch(watch);
        watch.entries(
                StrayAccessEntry.class,
                (access, record) -> stoppedByGuard = access.stopsThread() ? access.stamp() : stoppedByGuard);
        watch.entries(
                SanitizerEntry.class,
                (report, record) -> stoppedByGuard = report.stopsThread() ? report.stamp() : stoppedByGuard);
        watch.entries(IncidentEntry.class, (incident, record) -> {
            switch (incident.type()) {
                case THREW, JUMPED -> threw(incident, record, causes.of(incident.stamp(), record));
                case THREAD_OUTLIVES -> outlives(incident, record);
                case HOST_CRASHED -> hostCrashes.put(incident.process(), incident);
                case NO_DISPLAY -> withoutDisplay = incident.stamp();
                default -> {}
            }
        });
        watch.entries(FaultEntry.class, (fault, record) -> {
            explainedProcesses.add(fault.process());
            if (!endsEarlierFinding(fault)) {
                fault(fault, record, causes.of(fault.stamp(), record));
            }
        });
        watch.entries(ProcessEndEntry.class, this::processEnded);
    }

    /** A sentence that names what a call in progress was given, after a space; or nothing. */
    String given(Stamp call) {
        return inputs.describe(call);
    }

    private boolean endsEarlierFinding(FaultEntry fault) {
        Stamp stamp = fault.stamp();
        if (thrown != null && fault.signal() == SIGABRT && isSameCall(thrown.call(), stamp)) {
            Finding first = thrown.finding();
            String message = first.message() + " Nothing caught it, so the process ended." + displayHint(stamp);
            findings.replace(new Finding(THREW, first.blame(), first.instance(), first.place(), first.record(), message)
                    .withStack(first.stack()));
            return true;
        }
        return (stoppedByGuard != null && stoppedByGuard.thread() == stamp.thread())
                || (stamp.call() == Call.PLUGIN_THREAD && outlivedInstances.contains(stamp.instance()));
    }

    private void fault(FaultEntry fault, long record, FaultCauses.Cause cause) {
        String what = fault.hung()
                ? "hung"
                : fault.signal() == 0 ? "ended the process" : "crashed with " + SignalNames.of(fault.signal());
        findings.report(finding(fault.hung() ? HUNG : CRASHED, fault.stamp(), what, fault.stack(), record, cause));
    }

    private void threw(IncidentEntry incident, long record, FaultCauses.Cause cause) {
        String what = incident.type() == IncidentEntry.Type.JUMPED
                ? "jumped back to the host with longjmp()"
                : "threw " + (incident.text().isEmpty() ? "an exception" : typeName(incident.text()));
        thrown = new Thrown(incident.stamp(), finding(THREW, incident.stamp(), what, incident.stack(), record, cause));
        findings.report(thrown.finding());
    }

    private Finding finding(Rule rule, Stamp stamp, String what, int stack, long record, FaultCauses.Cause cause) {
        Call call = stamp.call();
        String site = StackSites.describe(catalog.stack(stack));
        String place = call == Call.NONE ? "a call that Atomscope does not record" : call.words();
        String message = "The " + (call.isUi() ? "UI " : "plugin ") + what + " in " + place
                + (call.isAudio() ? " of cycle " + stamp.cycle() : "")
                + (call == Call.NONE && !site.isEmpty() ? ", at " + site : "") + "."
                + inputs.describe(stamp) + cause.sentence() + displayHint(stamp);
        return new Finding(rule, cause.blame(), cause.instance(), place, record, message).withStack(stack);
    }

    private String displayHint(Stamp call) {
        return withoutDisplay != null && isSameCall(withoutDisplay, call)
                ? " It may need a display: a window library is loaded, but DISPLAY is not set. Try again under `xvfb-run -a`."
                : "";
    }

    private void outlives(IncidentEntry incident, long record) {
        String site = StackSites.describe(catalog.stack(incident.stack()));
        int instance = incident.stamp().instance();
        outlivedInstances.add(instance);
        String message = "A thread" + (site.isEmpty() ? "" : " that was started at " + site) + " still ran after "
                + incident.other().words()
                + ", when the host unloaded its code. It crashes the host as soon as it goes on.";
        findings.replace(new Finding(
                        THREAD_OUTLIVES,
                        incident.other().isUi() ? Blame.UI : Blame.PLUGIN,
                        instance,
                        site.isEmpty() ? Call.PLUGIN_THREAD.words() : site,
                        record,
                        message)
                .withStack(incident.stack()));
    }

    /** A host's own handler may turn a crash into an exit, or recover from it. */
    private void processEnded(ProcessEndEntry end, long record) {
        IncidentEntry crash = hostCrashes.remove(end.process());
        boolean killed = end.how() == ProcessEndEntry.How.KILLED && !REQUESTS_TO_END.contains(end.status());
        boolean failed = end.how() == ProcessEndEntry.How.UNKNOWN
                || (end.how() == ProcessEndEntry.How.EXITED && end.status() != 0);
        if (explainedProcesses.contains(end.process()) || !(killed || (crash != null && failed))) {
            return;
        }
        ProcessEntry process = catalog.process(end.process());
        boolean runner = process != null && process.has(ProcessEntry.RUNNER);
        String name = runner ? "runner" : process == null ? "host" : "host " + process.name();
        String message = "The " + name
                + (crash == null
                        ? " was killed by " + SignalNames.of(end.status()) + "."
                        : " crashed with " + SignalNames.of(crash.value()) + ", with no plugin's code on the stack.")
                + inputs.describeLatest(end.process());
        findings.report(new Finding(HOST_DIED, Blame.HOST, 0, name, record, message)
                .withSeverity(runner ? Severity.ERROR : Severity.WARNING)
                .withStack(crash == null ? 0 : crash.stack()));
    }

    private static boolean isSameCall(Stamp one, Stamp other) {
        return one.thread() == other.thread() && one.instance() == other.instance() && one.call() == other.call();
    }

    /** Demangles the name of a class, such as {@code St13runtime_error}. Any other type is "an exception". */
    private static String typeName(String mangled) {
        Matcher part = Pattern.compile("\\*?N?(St|[1-9]\\d{0,3})").matcher(mangled);
        List<String> names = new ArrayList<>();
        for (int at = 0;
                at < mangled.length() && part.region(at, mangled.length()).lookingAt(); ) {
            boolean std = "St".equals(part.group(1));
            at = Math.min(mangled.length(), part.end() + (std ? 0 : Integer.parseInt(part.group(1))));
            names.add(std ? "std" : mangled.substring(part.end(), at));
        }
        names.remove("_GLOBAL__N_1");
        return names.isEmpty() ? "an exception" : String.join("::", names);
    }
}
