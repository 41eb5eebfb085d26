package org.atomscope.model.check.internal.rules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.atomscope.model.record.ConnectEntry;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.internal.IncidentEntry;

/** The rules for a plugin that writes to a port when it may not. */
final class PortWriteCheck implements Check {
    static final Rule INPUT_MODIFIED = new Rule(
            "input-modified",
            Severity.ERROR,
            "run() changes an input that shares no memory with an output. A warning for a control port.",
            "Declare the port's pointer const, and work on a copy. A host may give the same buffer to other plugins.");
    static final Rule OUTPUT_WRITTEN = new Rule(
            "output-written-outside-run",
            Severity.ERROR,
            "An event is added to an output between two cycles, where the host never sees it.",
            "Put the event in a lock-free queue, and let run() write it.");

    private static final int MAX_BUFFERS = 1 << 16;

    private record Buffer(int process, long address) {}

    private record Owner(int instance, int port) {}

    private final Catalog catalog;
    private final Findings findings;
    private final Map<Buffer, Owner> owners = new HashMap<>();
    /** Ports whose buffer the host gives to other ports too, so that anyone may have written there. */
    private final Set<Owner> sharing = new HashSet<>();

    PortWriteCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(INPUT_MODIFIED, OUTPUT_WRITTEN);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(ConnectEntry.class, (connection, record) -> connect(connection));
        watch.entries(CallEntry.class, (call, record) -> {
            if (call.stamp().call() == Call.CLEANUP && call.returned()) {
                owners.values()
                        .removeIf(owner -> owner.instance() == call.stamp().instance());
            }
        });
        watch.entries(IncidentEntry.class, (incident, record) -> {
            if (incident.type() == IncidentEntry.Type.INPUT_MODIFIED) {
                inputModified(incident, record);
            } else if (incident.type() == IncidentEntry.Type.OUTPUT_WRITTEN) {
                outputWritten(incident, record);
            }
        });
    }

    private void connect(ConnectEntry connection) {
        Owner owner = new Owner(connection.stamp().instance(), connection.port());
        int process = catalog.instance(owner.instance()).definition().process();
        Owner earlier =
                owners.size() < MAX_BUFFERS ? owners.put(new Buffer(process, connection.address()), owner) : null;
        if (earlier != null && !earlier.equals(owner)) {
            sharing.add(earlier);
            sharing.add(owner);
        }
    }

    private void inputModified(IncidentEntry incident, long record) {
        Port port = catalog.instance(incident.stamp().instance()).description().port(incident.port());
        String from = incident.value() < 0 ? "" : ", from byte " + incident.value() + " on";
        Finding finding = finding(
                INPUT_MODIFIED,
                incident,
                record,
                "run() of cycle " + incident.stamp().cycle() + " wrote to the input ",
                from + ".");
        findings.report(
                port != null && port.type() == Port.Type.CONTROL ? finding.withSeverity(Severity.WARNING) : finding);
    }

    private void outputWritten(IncidentEntry incident, long record) {
        long cycle = incident.stamp().cycle();
        if (owners.size() < MAX_BUFFERS
                && !sharing.contains(new Owner(incident.stamp().instance(), incident.port()))) {
            findings.report(finding(
                    OUTPUT_WRITTEN,
                    incident,
                    record,
                    "Between cycles " + (cycle - 1) + " and " + cycle + ", an event was written to the output ",
                    " at byte " + incident.value() + ". Only run(), work_response() and end_run() may write there."));
        }
    }

    private Finding finding(Rule rule, IncidentEntry incident, long record, String before, String after) {
        int instance = incident.stamp().instance();
        String port = catalog.instance(instance).portName(incident.port());
        return new Finding(rule, Blame.PLUGIN, instance, port, record, before + port + after);
    }
}
