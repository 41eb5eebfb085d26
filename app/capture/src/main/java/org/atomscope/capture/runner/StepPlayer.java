package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Script;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.PluginDescription;
import org.jspecify.annotations.Nullable;

/** Turns the steps of a script into commands for the runner, a cycle at a time. */
final class StepPlayer {
    private static final int MAX_NOTES = 20;
    private static final String BAD_PORTS = "the indices or symbols of its ports are doubled or missing";

    private final Script script;
    private final Plugins plugins;
    private final HostedPlugin.Shared shared;
    private final Map<Integer, HostedPlugin> instances = new HashMap<>();
    private final Map<String, Long> notes = new LinkedHashMap<>();
    private final Deque<HostStep> read = new ArrayDeque<>();
    private final Set<HostedPlugin> withBacklog = new LinkedHashSet<>();

    /** For each instance, the References upstream that it has not been sent in this cycle. */
    private final Map<Integer, Iterator<Event>> liveReferences = new HashMap<>();

    private int made;
    private boolean ended;

    StepPlayer(Script script, RunnerProcess process, Hosting hosting) {
        this.script = script;
        this.plugins = hosting.plugins();
        this.shared = new HostedPlugin.Shared(
                process.link(),
                new RunnerUris(process.link(), hosting.distinctContexts()),
                process.newFiles(),
                new HashMap<>(),
                this::note);
    }

    /** Plays these first steps of the script, and on to its first {@code run()}. */
    void begin(List<HostStep> opening) throws IOException {
        read.addAll(opening);
        for (HostStep step = next(); step != null; step = next()) {
            if (step instanceof HostStep.Run || step instanceof HostStep.EndCycle) {
                read.addFirst(step);
                return;
            }
            play(step);
        }
    }

    /** Plays to the end of the next cycle. Returns false if the script ended first. */
    boolean playCycle() throws IOException {
        if (withBacklog.isEmpty()) {
            for (HostStep step = next(); !(step instanceof HostStep.EndCycle); step = next()) {
                if (step == null) {
                    return false;
                }
                play(step);
            }
        } else {
            withBacklog.removeIf(plugin -> !plugin.runAgain());
        }
        liveReferences.clear();
        shared.link().send(Command.END_CYCLE);
        return true;
    }

    private @Nullable HostStep next() throws IOException {
        HostStep step = ended ? null : read.isEmpty() ? script.next() : read.remove();
        ended = step == null;
        return step;
    }

    private void play(HostStep step) throws IOException {
        HostedPlugin plugin = instances.get(step.instance());
        if (step instanceof HostStep.Make make) {
            make(make);
        } else if (plugin != null) {
            playFor(plugin, step);
        } else if (step instanceof HostStep.File file) {
            shared.files().offer(file);
        } else if (step instanceof HostStep.NeedsFile file) {
            shared.files().need(file.path());
        } else if (step instanceof HostStep.Note line) {
            note(line.text());
        } else if (step instanceof HostStep.Break stop) {
            shared.link().send(Command.BREAK);
            ended = shared.link().readInt() == 0;
            if (ended) {
                note(stop.otherwise());
            }
        }
    }

    private void playFor(HostedPlugin plugin, HostStep step) throws IOException {
        if (step instanceof HostStep.Run run) {
            if (plugin.run(run.frames()) && script.onBacklog(run.instance())) {
                withBacklog.add(plugin);
            }
        } else if (step instanceof HostStep.Forward forward) {
            InputPort input = plugin.ports().firstInput();
            if (input != null) {
                outputOf(forward.upstream()).forEach(event -> input.forward(this, event));
            }
        } else if (step instanceof HostStep.SendBlob blob) {
            Iterator<Event> live = liveReferences.computeIfAbsent(
                    blob.instance(),
                    unused -> outputOf(blob.upstream()).stream()
                            .filter(event -> event.atom().type() == AtomType.REFERENCE)
                            .iterator());
            plugin.sendBlob(blob, blob.upstream() != 0 && live.hasNext() ? live.next() : null);
        } else if (step instanceof HostStep.CleanUp) {
            cleanUp(step.instance());
        } else {
            plugin.play(step);
        }
    }

    private List<Event> outputOf(int instance) {
        HostedPlugin plugin = instances.get(instance);
        return plugin == null ? List.of() : plugin.ports().output();
    }

    private void make(HostStep.Make step) throws IOException {
        cleanUp(step.instance());
        Offer offer = Offer.of(plugins, step);
        PluginDescription description = offer.plugin().description();
        boolean portsKnown =
                description.ports().size() >= description.declaredPorts().size();
        if (!portsKnown && !script.goesOnWithoutInstance()) {
            throw new NotLoadedException(step.plugin(), BAD_PORTS);
        }
        HostedPlugin plugin = HostedPlugin.make(shared, offer, made++);
        if (plugin != null && !portsKnown) {
            // It cannot be connected, but the capture now holds its description.
            note(step.plugin() + " was not run: " + BAD_PORTS);
            plugin.cleanUp();
        } else if (plugin != null) {
            instances.put(step.instance(), plugin);
        } else if (!script.goesOnWithoutInstance()) {
            throw new NotLoadedException(step.plugin(), "its instantiate() failed");
        }
    }

    private void cleanUp(int instance) {
        HostedPlugin plugin = instances.remove(instance);
        if (plugin != null) {
            withBacklog.remove(plugin);
            plugin.cleanUp();
        }
    }

    /** Repeats are counted. */
    private void note(String line) {
        if (notes.size() < MAX_NOTES || notes.containsKey(line)) {
            notes.merge(line, 1L, Long::sum);
        }
    }

    List<String> notes() {
        List<String> lines = new ArrayList<>();
        notes.forEach((line, count) ->
                lines.add(Text.printable(count == 1 ? line : line + " (" + Text.count(count, "time") + ")")));
        return lines;
    }

    RunResult.UsedFiles files() {
        return shared.files().used();
    }
}
