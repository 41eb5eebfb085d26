package org.atomscope.model.check.internal.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.CycleLengths;
import org.atomscope.model.check.internal.Topic;
import org.atomscope.model.check.internal.Topics;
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
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.internal.UnconnectedEntry;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** The rule for a patch:Get that gets no reply. Any patch message on an output counts as one. */
final class ReplyCheck implements Check {
    static final Rule UNANSWERED = new Rule(
            "patch-unanswered",
            Severity.WARNING,
            "A plugin that has properties sends no reply to a patch:Get, so hosts and UIs cannot show their values.",
            "Answer a Get that names a property with a patch:Set, and one that names none with a Set for each property or a patch:Put.");

    /** A plugin may take this long, as when it asks its worker. */
    private static final int PATIENCE_CYCLES = 7;

    private static final int PATIENCE_FRAMES = 1024;

    private record Request(
            long record,
            int port,
            long cycle,
            long frames,
            @Nullable Parameter parameter) {}

    private final Catalog catalog;
    private final Findings findings;
    private final CycleLengths cycles;
    private final Map<Integer, Request> waiting = new TreeMap<>();

    /** The instances that are known to have a file. One that has none need not speak of it. */
    private final Set<Integer> withFile = new HashSet<>();

    private final Set<Integer> unconnected = new HashSet<>();
    private IntPredicate hasBrokenOutput = instance -> false;

    ReplyCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
        cycles = context.cycles();
    }

    @Override
    public List<Rule> rules() {
        return List.of(UNANSWERED);
    }

    @Override
    public void watch(Watch watch) {
        hasBrokenOutput = watch.check(BufferCheck.class)::hasBrokenOutput;
        watch.topics(this::follow);
        watch.entries(GapEntry.class, (gap, record) -> waiting.clear());
        watch.entries(UnconnectedEntry.class, (entry, record) -> {
            PluginDescription plugin =
                    catalog.instance(entry.stamp().instance()).description();
            if (plugin.ports().stream()
                    .anyMatch(port -> isAtomOutput(port) && entry.ports().contains(port.index()))) {
                unconnected.add(entry.stamp().instance());
            }
        });
        watch.entries(CallEntry.class, (call, record) -> {
            Call which = call.stamp().call();
            if (which == Call.RESTORE || which == Call.DEACTIVATE || which == Call.CLEANUP) {
                judge(call.stamp().instance(), call.stamp().cycle());
            }
        });
        StateCall.watch(watch, catalog, call -> {
            withFile.remove(call.instance().number());
            if (!call.failed()
                    && call.values().stream()
                            .anyMatch(value ->
                                    StateCall.pathsIn(value.atom()).findAny().isPresent())) {
                withFile.add(call.instance().number());
            }
        });
        watch.end(
                complete -> List.copyOf(waiting.keySet()).forEach(instance -> judge(instance, cycles.last(instance))));
    }

    private void follow(Topics events) {
        BufferEntry buffer = events.buffer();
        int instance = buffer.stamp().instance();
        if (buffer.direction() == Direction.OUT) {
            for (int i = 0; i < events.count() && !waiting.isEmpty(); i++) {
                if (events.topic(i).isPatch()) {
                    waiting.remove(instance);
                    break;
                }
            }
            return;
        }
        for (int i = 0; i < events.count(); i++) {
            Topic topic = events.topic(i);
            if (!topic.isPatch()) {
                continue;
            }
            long cycle = buffer.stamp().cycle();
            // What the plugin sends from now on may be its answer to this message.
            judge(instance, cycle - 1);
            if (topic.kind() != Topic.Kind.GET) {
                if (topic.valueType() == AtomType.PATH) {
                    withFile.remove(instance);
                }
            } else if (topic.forPlugin()
                    && events.sound()
                    && owesReply(catalog.instance(instance), buffer.port(), topic.parameter())) {
                waiting.putIfAbsent(
                        instance,
                        new Request(
                                events.record(i),
                                buffer.port(),
                                cycle,
                                cycles.framesThrough(instance, cycle - 1),
                                topic.parameter()));
            }
        }
    }

    private boolean owesReply(Instance instance, int portIndex, @Nullable Parameter asked) {
        PluginDescription plugin = instance.description();
        Port port = plugin.port(portIndex);
        return port != null
                && (port.has(Port.MAIN_CONTROL)
                        || port.supports().stream().anyMatch(type -> type.startsWith(Lv2.PATCH)))
                && plugin.ports().stream().anyMatch(ReplyCheck::isAtomOutput)
                && (asked == null ? plugin.parameters() : List.of(asked))
                        .stream()
                                .anyMatch(parameter -> !parameter.type().equals(Lv2.ATOM + "Path")
                                        || withFile.contains(instance.number()));
    }

    /** Reports a request that has waited long enough by the end of a cycle. */
    private void judge(int instance, long cycle) {
        Request request = waiting.isEmpty() ? null : waiting.get(instance);
        if (request == null
                || cycle - request.cycle < PATIENCE_CYCLES
                || cycles.framesThrough(instance, cycle) - request.frames < PATIENCE_FRAMES) {
            return;
        }
        waiting.remove(instance);
        if (!unconnected.contains(instance) && !hasBrokenOutput.test(instance)) {
            String asked = request.parameter == null ? "all properties" : Prefixes.abbreviate(request.parameter.uri());
            findings.report(new Finding(
                    UNANSWERED,
                    Blame.PLUGIN,
                    instance,
                    catalog.instance(instance).portName(request.port),
                    request.record,
                    "A patch:Get for " + asked + " got no reply in " + Text.count(cycle - request.cycle + 1, "cycle")
                            + "."));
        }
    }

    private static boolean isAtomOutput(Port port) {
        return port.type() == Port.Type.ATOM && port.direction() == Direction.OUT;
    }
}
