package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.recorded.InstanceReader;
import org.atomscope.capture.recorded.RecordedInstance;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Script;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.jspecify.annotations.Nullable;

/** The script of a {@link Run}. Its instances are numbered by their place in the chain. */
final class ChainScript implements Script {
    /** A recorded instance, and the place in the chain that gets its inputs. */
    private record Assignment(RecordedInstance recorded, int place, boolean wired) {}

    private final List<PluginDescription> plugins;
    private final Run.Cycles timing;
    private final List<Assignment> assignments = new ArrayList<>();
    private final List<TimedInput> inputs = new ArrayList<>();
    private final Deque<HostStep> due = new ArrayDeque<>();
    private final long cycles;
    private long cycle;
    private long lastBacklog = Long.MIN_VALUE;

    ChainScript(List<PluginDescription> plugins, Run.Cycles timing, @Nullable Audio audio, @Nullable Capture input)
            throws IOException {
        this.plugins = plugins;
        this.timing = timing;
        if (input != null) {
            CaptureOutline outline = CaptureOutline.of(input);
            due.addAll(outline.files());
            assign(outline.instances(), input.name());
            for (Assignment each : assignments) {
                PluginDescription plugin = plugins.get(each.place());
                // What a recorded chain sent along its wire will come along this one.
                Port wire = each.wired() && isWired(each.place()) ? firstPort(plugin, Direction.IN) : null;
                InstanceReader reader = outline.reader(each.recorded(), each.place() + 1, 0);
                inputs.add(new TimedInput(each.recorded(), reader, timing, plugin, wire, audio == null));
            }
        }
        long inputCycles = assignments.stream()
                .mapToLong(each -> TimedInput.cycles(each.recorded(), timing))
                .max()
                .orElse(0);
        this.cycles = timing.count() >= 0 || timing.paced() ? timing.count() : inputCycles + Run.TAIL_CYCLES;
        makeInstances(audio);
    }

    /** Inputs go to the plugin that they name. If none of them names one of the chain, all go to the first. */
    private void assign(List<RecordedInstance> instances, String file) throws IOException {
        List<String> uris = plugins.stream().map(PluginDescription::uri).toList();
        boolean anyNamed = instances.stream()
                .anyMatch(each -> uris.contains(each.instance().uri()));
        @Nullable RecordedInstance[] latest = new RecordedInstance[uris.size()];
        for (RecordedInstance recorded : instances) {
            String uri = recorded.instance().uri();
            int place = uris.indexOf(uri);
            while (place >= 0 && latest[place] != null && uris.lastIndexOf(uri) > place) {
                place += 1 + uris.subList(place + 1, uris.size()).indexOf(uri);
            }
            if (place >= 0) {
                RecordedInstance upstream = place > 0 ? latest[place - 1] : null;
                assignments.add(new Assignment(recorded, place, upstream != null && upstream.hasOutputs()));
                latest[place] = recorded;
            } else if (uri.isEmpty() || !anyNamed) {
                assignments.add(new Assignment(recorded, 0, false));
            } else if (recorded.hasInputs()) {
                due.add(new HostStep.Note("the inputs of " + uri + " were left out, since it is not in the chain"));
            }
            if (place >= 0 || uri.isEmpty()) {
                requirePorts(recorded, plugins.get(Math.max(place, 0)), file);
            }
        }
    }

    private static void requirePorts(RecordedInstance recorded, PluginDescription plugin, String file)
            throws IOException {
        List<String> symbols =
                messagePorts(plugin, Direction.IN).map(Port::symbol).toList();
        for (int index : recorded.inputPorts()) {
            String symbol = recorded.instance().portName(index);
            if (!symbol.isEmpty() && !symbols.contains(symbol)) {
                throw new IOException(file + " names the port \"" + symbol + "\", but " + plugin.uri()
                        + (symbols.isEmpty() ? " has no message input" : " has only " + String.join(", ", symbols)));
            }
        }
    }

    private void makeInstances(@Nullable Audio audio) {
        long capacity = Math.max(
                Conditions.DEFAULT_CAPACITY,
                assignments.stream().mapToLong(each -> each.recorded().room()).sum());
        for (int place = 0; place < plugins.size(); place++) {
            PluginDescription plugin = plugins.get(place);
            Port wire = isWired(place) ? firstPort(plugins.get(place - 1), Direction.OUT) : null;
            if (wire != null) {
                // The sequence size that a plugin is promised must cover all that the one before it can write.
                capacity = Math.max(capacity, PortBuffers.size(wire, 0, 8));
            } else if (place > 0) {
                due.add(new HostStep.Note(
                        "nothing is wired from " + plugins.get(place - 1).uri() + " to " + plugin.uri()
                                + ": that takes a message output and a message input"));
            }
            Conditions conditions = Conditions.USUAL
                    .withRate(timing.rate())
                    .withBlocks(timing.block(), timing.block())
                    .withCapacity(capacity);
            due.add(new HostStep.Make(place + 1, plugin.uri(), conditions));
            due.add(new HostStep.RestoreDefault(place + 1));
            if (audio != null) {
                due.add(new HostStep.Signal(place + 1, audio));
            }
        }
    }

    private static Stream<Port> messagePorts(PluginDescription plugin, Direction direction) {
        return plugin.ports().stream().filter(port -> port.type().carriesMessages() && port.direction() == direction);
    }

    private static @Nullable Port firstPort(PluginDescription plugin, Direction direction) {
        return messagePorts(plugin, direction).findFirst().orElse(null);
    }

    private boolean isWired(int place) {
        return place > 0
                && firstPort(plugins.get(place - 1), Direction.OUT) != null
                && firstPort(plugins.get(place), Direction.IN) != null;
    }

    @Override
    public @Nullable HostStep next() throws IOException {
        if (due.isEmpty()
                && (cycles < 0 || cycle < cycles || (timing.count() < 0 && cycle <= lastBacklog + Run.TAIL_CYCLES))) {
            for (TimedInput input : inputs) {
                input.feed(cycle, due);
            }
            for (int place = 0; place < plugins.size(); place++) {
                if (isWired(place)) {
                    due.add(new HostStep.Forward(place + 1, place));
                }
                due.add(new HostStep.Run(place + 1, timing.block()));
            }
            due.add(new HostStep.EndCycle());
            cycle++;
        }
        return due.poll();
    }

    @Override
    public boolean onBacklog(int instance) {
        // Only the first plugin's backlog counts: one fed by a wire may never catch up.
        lastBacklog = instance == 1 ? cycle - 1 : lastBacklog;
        return false;
    }

    @Override
    public boolean goesOnWithoutInstance() {
        return false;
    }

    @Override
    public boolean hasSamples() {
        return assignments.stream().anyMatch(each -> each.recorded().hasSamples());
    }

    @Override
    public long cycles() {
        return cycles;
    }

    @Override
    public long nanosPerCycle() {
        return timing.paced() ? Math.round(1e9 * timing.block() / timing.rate()) : 0;
    }
}
