package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.recorded.RecordedInstance;
import org.atomscope.capture.runner.Offer;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.SpaceEntry;
import org.jspecify.annotations.Nullable;

/** A recorded instance, and the plugin that gets its inputs. */
record ReplayedInstance(RecordedInstance recorded, PluginDescription plugin) {
    /** Empty cycles before a late recording keep the cycle numbers alike, but only so many are worth their time. */
    private static final long MAX_LEAD_IN = 20_000;

    /**
     * Takes all instances for instance 0, and their own plugins for a null URI.
     *
     * @param missing gets a line for each instance that is left out for want of its plugin
     */
    static List<ReplayedInstance> choose(
            String file,
            CaptureOutline outline,
            Plugins plugins,
            @Nullable String uri,
            int instance,
            List<String> missing)
            throws IOException {
        List<RecordedInstance> all = outline.instances().stream()
                .filter(each -> instance == 0 ? !each.failed() : each.instance().number() == instance)
                .toList();
        if (all.isEmpty()) {
            throw new IOException(file + " holds no " + (instance == 0 ? "plugin to replay" : "instance " + instance));
        }
        List<ReplayedInstance> chosen = new ArrayList<>();
        IOException failure = null;
        for (RecordedInstance recorded : uri == null ? all : playedBy(uri, all, file)) {
            String wanted = uri == null ? recorded.instance().uri() : uri;
            try {
                if (wanted.isEmpty()) {
                    throw new IOException(
                            file + " does not say which plugin its events are for; name one with --plugin");
                }
                chosen.add(new ReplayedInstance(recorded, Offer.hostable(plugins, wanted)));
            } catch (IOException e) {
                failure = failure == null ? e : failure;
                missing.add("an instance was left out: " + e.getMessage());
            }
        }
        if (chosen.isEmpty() && failure != null) {
            throw failure;
        }
        return chosen;
    }

    /** Those that were this plugin; else those that were sent anything, provided that they were all one plugin. */
    private static List<RecordedInstance> playedBy(String uri, List<RecordedInstance> all, String file)
            throws IOException {
        List<RecordedInstance> same =
                all.stream().filter(each -> each.instance().uri().equals(uri)).toList();
        if (!same.isEmpty()) {
            return same;
        }
        List<RecordedInstance> fed =
                all.stream().filter(RecordedInstance::hasInputs).toList();
        List<RecordedInstance> chosen = fed.isEmpty() ? all : fed;
        if (chosen.stream().map(each -> each.instance().uri()).distinct().count() > 1) {
            throw new IOException(file + " holds several plugins; choose one with --instance: "
                    + chosen.stream()
                            .map(each -> each.instance().number() + " ("
                                    + each.instance().name() + ")")
                            .collect(Collectors.joining(", ")));
        }
        return chosen;
    }

    int number() {
        return recorded.instance().number();
    }

    boolean isSamePlugin() {
        return plugin.uri().equals(recorded.instance().uri());
    }

    boolean hadDistinctContexts() {
        return recorded.instance().space().definition().has(SpaceEntry.DISTINCT_CONTEXTS);
    }

    long startCycle() {
        return recorded.firstCycle() > MAX_LEAD_IN ? recorded.firstCycle() : 0;
    }

    /** A list of inputs that someone wrote gets some time to be answered. */
    long endCycle() {
        boolean written = recorded.ranIn(ProcessEntry.IMPORTED) && !recorded.hasOutputs();
        return recorded.endCycle() + (written ? Run.TAIL_CYCLES : 0);
    }

    /** Whether the two were neighbours in a chain of the runner. */
    boolean followed(ReplayedInstance other) {
        return recorded.ranIn(ProcessEntry.RUNNER) && number() == other.number() + 1 && endCycle() <= other.endCycle();
    }

    /** Makes the instance. It gets its default state only where the capture cannot show what the host restored. */
    List<HostStep> opening() {
        List<HostStep> steps = new ArrayList<>();
        steps.add(new HostStep.Make(
                number(), plugin.uri(), isSamePlugin() ? recorded.conditions() : recorded.basicConditions()));
        boolean unknown = recorded.isLate() || recorded.ranIn(ProcessEntry.IMPORTED);
        if (!isSamePlugin() || (unknown && !recorded.startsRestored())) {
            steps.add(new HostStep.RestoreDefault(number()));
        }
        if (recorded.isLate()) {
            steps.add(new HostStep.Note(
                    "the recording began late, so the plugin starts without what it had been sent before"));
        }
        return steps;
    }

    /** Whether a step of the recorded plugin means anything to this one. */
    boolean fits(HostStep step) {
        return isSamePlugin()
                || !(step instanceof HostStep.Connect
                        || step instanceof HostStep.Disconnect
                        || step instanceof HostStep.SetOptions
                        || (step instanceof HostStep.Control control
                                && plugin.port(control.port()) == null
                                && !recorded.instance().uri().isEmpty()));
    }
}
