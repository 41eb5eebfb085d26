package org.atomscope.model.check.internal.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.uri.Prefixes;

/** The part of {@code state-round-trip} that finds a key of the default state which {@code restore()} never asks for. */
final class DefaultStateCheck implements Check {
    private final Catalog catalog;
    private final Findings findings;

    /** The plugins that have been restored before. */
    private final Set<String> restored = new HashSet<>();

    DefaultStateCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of();
    }

    @Override
    public void watch(Watch watch) {
        StateCall.watch(watch, catalog, this::check);
    }

    private void check(StateCall call) {
        List<String> keys = call.instance().description().defaultState();
        if (call.isSave() || keys.isEmpty()) {
            return;
        }
        boolean first = restored.add(call.instance().uri());
        List<String> asked = call.values().stream().map(StateCall.Value::key).toList();
        // Only the default state itself tells, and only if restore() did not stop early over something else.
        boolean isDefault = call.values().stream().allMatch(value -> value.succeeded() == keys.contains(value.key()));
        List<String> absent = call.values().stream()
                .filter(value -> !value.succeeded())
                .map(value -> Prefixes.abbreviate(value.key()))
                .toList();
        if (!first || call.stamp().cycle() >= 0 || !isDefault || (call.failed() && absent.isEmpty())) {
            return;
        }
        for (String key : keys) {
            if (!asked.contains(key)) {
                String name = Prefixes.abbreviate(key);
                findings.report(new Finding(
                                RoundTripCheck.ROUND_TRIP,
                                Blame.PLUGIN,
                                call.instance().number(),
                                name,
                                call.record(),
                                "The default state has the key " + name + ", but restore() never asks for it."
                                        + (absent.isEmpty() ? "" : " It asks in vain for " + absent.get(0) + "."))
                        .withSeverity(Severity.WARNING));
            }
        }
    }
}
