package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.jspecify.annotations.Nullable;

/** The script of a {@link Run}. */
final class Chain implements Script {
    /** A recorded instance, and the place in the chain that gets its inputs. */
    private record Assignment(Track track, int place, boolean wired) {}

    private final List<PluginDescription> descriptions;
    private final Run.Cycles timing;
    private final @Nullable Survey survey;
    private final List<Assignment> assignments = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();
    private final List<HostedPlugin> plugins = new ArrayList<>();
    private final List<TimedInput> inputs = new ArrayList<>();
    private final long cycles;
    private long cycle;
    private long tail;

    Chain(List<PluginDescription> descriptions, Run.Cycles timing, @Nullable Capture input) throws IOException {
        this.descriptions = descriptions;
        this.timing = timing;
        this.survey = input == null ? null : Survey.of(input);
        if (input != null && survey != null) {
            assign(survey.tracks(), input.name());
        }
        long inputCycles = assignments.stream()
                .mapToLong(each -> TimedInput.cycles(each.track(), timing))
                .max()
                .orElse(0);
        this.cycles = timing.count() >= 0 || timing.paced() ? timing.count() : inputCycles + Run.TAIL_CYCLES;
    }

    /** Inputs go to the plugin that they name. If none of them names one of the chain, all go to the first. */
    private void assign(List<Track> tracks, String file) throws IOException {
        List<String> uris = descriptions.stream().map(PluginDescription::uri).toList();
        boolean anyNamed =
                tracks.stream().anyMatch(track -> uris.contains(track.instance().uri()));
        @Nullable Track[] latest = new Track[uris.size()];
        for (Track track : tracks) {
            String uri = track.instance().uri();
            int place = uris.indexOf(uri);
            while (place >= 0 && latest[place] != null && uris.lastIndexOf(uri) > place) {
                place += 1 + uris.subList(place + 1, uris.size()).indexOf(uri);
            }
            if (place >= 0) {
                Track upstream = place > 0 ? latest[place - 1] : null;
                assignments.add(new Assignment(track, place, upstream != null && upstream.hasOutputs()));
                latest[place] = track;
            } else if (uri.isEmpty() || !anyNamed) {
                assignments.add(new Assignment(track, 0, false));
            } else if (track.hasInputs()) {
                ignored.add(uri);
            }
            if (place >= 0 || uri.isEmpty()) {
                requirePorts(track, descriptions.get(Math.max(place, 0)), file);
            }
        }
    }

    private static void requirePorts(Track track, PluginDescription plugin, String file) throws IOException {
        List<String> symbols = plugin.ports().stream()
                .filter(port -> port.type().carriesMessages() && port.direction() == Direction.IN)
                .map(Port::symbol)
                .toList();
        for (int index : track.inputPorts()) {
            String symbol = track.instance().portName(index);
            if (!symbol.isEmpty() && !symbols.contains(symbol)) {
                throw new IOException(file + " names the port \"" + symbol + "\", but " + plugin.uri()
                        + (symbols.isEmpty() ? " has no message input" : " has only " + String.join(", ", symbols)));
            }
        }
    }

    @Override
    public void begin(Host host) throws IOException {
        long capacity =
                assignments.stream().mapToLong(each -> each.track().capacity()).sum();
        for (PluginDescription description : descriptions) {
            HostedPlugin plugin = host.instantiate(
                    description, new Host.Setup(timing.rate(), timing.block(), timing.block(), capacity));
            plugin.restoreDefault();
            plugins.add(plugin);
        }
        for (int i = 1; i < plugins.size(); i++) {
            if (!isWired(i)) {
                host.note("nothing is wired from " + descriptions.get(i - 1).uri() + " to "
                        + descriptions.get(i).uri() + ": that takes a message output and a message input");
            }
        }
        ignored.forEach(uri -> host.note("the inputs of " + uri + " were left out, since it is not in the chain"));
        if (survey != null) {
            for (Assignment each : assignments) {
                HostedPlugin plugin = plugins.get(each.place());
                Feeder feeder = new Feeder(survey, each.track(), plugin, host::note);
                // What a recorded chain sent along its wire will come along this one.
                InputPort wire =
                        each.wired() && isWired(each.place()) ? plugin.inputs().get(0) : null;
                inputs.add(new TimedInput(each.track(), feeder, timing, plugin.description(), wire));
            }
        }
    }

    private boolean isWired(int place) {
        return place > 0
                && plugins.get(place - 1).hasOutput()
                && !plugins.get(place).inputs().isEmpty();
    }

    @Override
    public boolean cycle(Host host) throws IOException {
        if (cycles >= 0 && cycle >= cycles && !hasMoreToSend()) {
            return false;
        }
        for (TimedInput input : inputs) {
            input.feed(cycle);
        }
        for (int i = 0; i < plugins.size(); i++) {
            HostedPlugin plugin = plugins.get(i);
            if (isWired(i)) {
                for (Event event : plugins.get(i - 1).output()) {
                    plugin.inputs().get(0).forward(this, event);
                }
            }
            plugin.run(timing.block());
        }
        cycle++;
        // Only the first plugin's backlog counts: one fed by a wire may never catch up.
        tail = plugins.get(0).hasBacklog() ? Run.TAIL_CYCLES : tail - 1;
        return true;
    }

    private boolean hasMoreToSend() {
        return timing.count() < 0 && tail > 0;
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
