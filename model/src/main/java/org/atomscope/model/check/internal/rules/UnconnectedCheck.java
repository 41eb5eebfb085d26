package org.atomscope.model.check.internal.rules;

import java.util.ArrayList;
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
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.UnconnectedEntry;
import org.jspecify.annotations.Nullable;

/** The rule for a port that a host must connect. */
final class UnconnectedCheck implements Check {
    static final Rule UNCONNECTED = new Rule(
            "port-unconnected",
            Severity.ERROR,
            "The host calls run() while a port that is not lv2:connectionOptional is NULL.",
            "In the host, connect every such port, also an output that it does not read, or refuse to load the plugin.");

    private final Catalog catalog;
    private final Findings findings;
    private final Map<Integer, Finding> present = new HashMap<>();
    private final Map<Integer, List<String>> optional = new HashMap<>();

    UnconnectedCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(UNCONNECTED);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(UnconnectedEntry.class, this::check);
    }

    /** The finding for one of the ports that were NULL in the instance's latest cycle, or null. */
    @Nullable
    Finding mistakeIn(Stamp call) {
        return call.call().isAudio() ? present.get(call.instance()) : null;
    }

    /** The symbols of the optional ports that were NULL in the instance's latest cycle. */
    List<String> optionalPortsIn(Stamp call) {
        return call.call().isAudio() ? optional.getOrDefault(call.instance(), List.of()) : List.of();
    }

    private void check(UnconnectedEntry entry, long record) {
        int instance = entry.stamp().instance();
        present.remove(instance);
        List<String> allowed = new ArrayList<>();
        optional.put(instance, allowed);
        for (int index : entry.ports()) {
            Port port = catalog.instance(instance).description().port(index);
            if (port != null && port.has(Port.OPTIONAL)) {
                allowed.add(port.symbol());
            } else if (port != null) {
                String message =
                        "The host called run() of cycle " + entry.stamp().cycle() + " with the port " + port.symbol()
                                + " not connected, though it is not optional.";
                Finding finding = new Finding(UNCONNECTED, Blame.HOST, instance, port.symbol(), record, message);
                findings.report(finding);
                present.putIfAbsent(instance, finding);
            }
        }
    }
}
