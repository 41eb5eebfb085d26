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
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.StateEntry;

/** The rules for what a plugin stores in {@code save()}. */
final class StateCheck implements Check {
    static final Rule KEY = new Rule(
            "state-key",
            Severity.ERROR,
            "save() stores a value under key 0, or under a key that it has already used.",
            "Map a URI of its own for each value.");
    static final Rule NOT_POD = new Rule(
            "state-not-pod",
            Severity.WARNING,
            "save() stores a value without LV2_STATE_IS_POD, so a host cannot write it to a file.",
            "Pass LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE for plain data.");

    private final Catalog catalog;
    private final Findings findings;
    private final Map<Integer, Set<Integer>> stored = new HashMap<>();

    StateCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(KEY, NOT_POD);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(GapEntry.class, this::entry);
        watch.entries(CallEntry.class, this::entry);
        watch.entries(StateEntry.class, this::entry);
    }

    private void entry(Entry entry, long record) {
        int instance = entry.stamp().instance();
        if (entry instanceof GapEntry) {
            stored.clear();
        } else if (entry instanceof CallEntry && entry.stamp().call() == Call.SAVE) {
            stored.remove(instance);
        } else if (entry instanceof StateEntry state && !state.retrieved()) {
            String key = catalog.instance(instance).space().name(state.key());
            if (state.key() == 0) {
                report(KEY, instance, record, "A value is stored under key 0, which is the ID of no URI.");
            } else if (!stored.computeIfAbsent(instance, unused -> new HashSet<>())
                    .add(state.key())) {
                report(KEY, instance, record, "The key " + key + " is stored twice in one save().");
            }
            if ((state.flags() & StateEntry.POD) == 0) {
                report(NOT_POD, instance, record, "The value of " + key + " is stored without the POD flag.");
            }
        }
    }

    private void report(Rule rule, int instance, long record, String message) {
        findings.report(new Finding(rule, Blame.PLUGIN, instance, "state", record, message));
    }
}
