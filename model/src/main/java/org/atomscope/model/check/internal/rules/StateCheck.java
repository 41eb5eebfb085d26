package org.atomscope.model.check.internal.rules;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.internal.PathEntry;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;

/** The rules for what a plugin stores in {@code save()}, and for the paths in its state. */
final class StateCheck implements Check {
    static final Rule KEY = new Rule(
            "state-key",
            Severity.ERROR,
            "save() stores a value under key 0, or under a key that it has already used.",
            "Map a URI of its own for each value.");
    static final Rule NOT_POD = new Rule(
            "state-not-pod",
            Severity.WARNING,
            "save() stores a value without LV2_STATE_IS_POD, so a host cannot write it to a file. That is allowed when the host asks for native state.",
            "Pass LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE for plain data.");

    static final Rule PATH_UNMAPPED = new Rule(
            "state-path-unmapped",
            Severity.ERROR,
            "save() stores a path that abstract_path() did not give, or restore() reads one and does not pass it to absolute_path(). The file is lost when the session moves.",
            "Map every path with the state:mapPath feature of the call, and store it with the type atom:Path.");

    private static final int MAX_PATHS = 4096;

    private final Catalog catalog;
    private final Findings findings;

    /** What abstract_path() has given lately. A plugin may keep a result for a later save. */
    private final Set<String> abstractPaths = new LinkedHashSet<>();

    StateCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(KEY, NOT_POD, PATH_UNMAPPED);
    }

    @Override
    public void watch(Watch watch) {
        StateCall.watch(watch, catalog, call -> {
            if (call.isSave()) {
                checkKeys(call);
            }
            if (call.canMapPaths() && !call.failed()) {
                checkPaths(call);
            }
        });
    }

    /** A plugin may try again with a value that the host has refused, so only the last refusal of a key counts. */
    private void checkKeys(StateCall call) {
        Set<Integer> stored = new HashSet<>();
        Map<Integer, StateCall.Value> notPlain = new LinkedHashMap<>();
        for (StateCall.Value value : call.values()) {
            int key = value.entry().key();
            if (key == 0) {
                report(KEY, call, value, "A value is stored under key 0, which is the ID of no URI.");
            } else if (value.succeeded() && !stored.add(key)) {
                report(KEY, call, value, "The key " + name(value) + " is stored twice in one save().");
            }
            if ((value.entry().flags() & StateEntry.POD) == 0) {
                notPlain.put(key, value);
            } else {
                notPlain.remove(key);
            }
        }
        if (!call.wantsNativeState()) {
            notPlain.values()
                    .forEach(value -> report(
                            NOT_POD, call, value, "The value of " + name(value) + " is stored without the POD flag."));
        }
    }

    private void checkPaths(StateCall call) {
        Set<String> mapped = new HashSet<>();
        for (PathEntry path : call.paths()) {
            if (path.function() == (call.isSave() ? PathEntry.Function.ABSTRACT : PathEntry.Function.ABSOLUTE)) {
                mapped.add(call.isSave() ? path.result() : path.given());
            }
        }
        for (StateCall.Value value : call.values()) {
            paths(call, value)
                    .filter(path -> !mapped.contains(path)
                            && !(call.isSave()
                                    && abstractPaths.contains(call.instance().number() + " " + path)))
                    .findFirst()
                    .ifPresent(path -> report(
                            PATH_UNMAPPED,
                            call,
                            value,
                            call.isSave()
                                    ? "save() stores the path " + path + " under " + name(value)
                                            + " without abstract_path()."
                                    : "restore() reads the path " + path + " from " + name(value)
                                            + " without absolute_path()."));
        }
        if (call.isSave()) {
            mapped.forEach(path -> abstractPaths.add(call.instance().number() + " " + path));
            while (abstractPaths.size() > MAX_PATHS) {
                abstractPaths.remove(abstractPaths.iterator().next());
            }
        }
    }

    /** A property that is declared to be a path is one, also when it is stored as a String. */
    private static Stream<String> paths(StateCall call, StateCall.Value value) {
        Parameter parameter = call.instance().description().parameter(value.key());
        if (parameter != null
                && parameter.type().equals(Lv2.ATOM + "Path")
                && value.atom() instanceof TextAtom text
                && text.text().startsWith("/")) {
            return Stream.of(text.text());
        }
        return StateCall.pathsIn(value.atom());
    }

    private static String name(StateCall.Value value) {
        return Prefixes.abbreviate(value.key());
    }

    private void report(Rule rule, StateCall call, StateCall.Value value, String message) {
        findings.report(new Finding(rule, Blame.PLUGIN, call.instance().number(), "state", value.record(), message));
    }
}
