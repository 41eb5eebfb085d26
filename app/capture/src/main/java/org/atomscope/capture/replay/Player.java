package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.atomscope.capture.runner.Feeder;
import org.atomscope.capture.runner.Host;
import org.atomscope.capture.runner.HostedPlugin;
import org.atomscope.capture.runner.InputPort;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.runner.Survey;
import org.atomscope.capture.runner.Track;
import org.atomscope.capture.runner.TrackReader;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.StateEntry;
import org.jspecify.annotations.Nullable;

/** Does to one hosted plugin what the recorded host did to one instance. */
final class Player {
    /** Empty cycles before a late recording keep the cycle numbers alike, but only so many are worth their time. */
    private static final long MAX_LEAD_IN = 20_000;

    private final Track track;
    private final Replay.Selection selection;
    private final Consumer<String> notes;
    private final HostedPlugin plugin;
    private final TrackReader reader;
    private final Feeder feeder;
    private final Map<Long, List<Long>> arrivals;
    private final long start;
    private final long end;
    private @Nullable Preset preset;
    private Set<String> presetControls = Set.of();
    private @Nullable Player upstream;
    private @Nullable Iterator<Event> upstreamReferences;
    private long cycle;
    private boolean restoring;
    private boolean finished;

    Player(Host host, Survey survey, Casting.Role role, Replay.Selection selection, @Nullable Preset preset)
            throws IOException {
        this.track = role.track();
        this.selection = selection;
        this.preset = preset;
        this.notes = host::note;
        this.plugin = host.instantiate(
                role.plugin(), new Host.Setup(track.rate(), track.minBlock(), track.maxBlock(), track.capacity()));
        this.reader = track.reader();
        this.feeder = new Feeder(survey, track, plugin, notes);
        this.arrivals = track.arrivals();
        this.start = startOf(track);
        this.end = endOf(track, selection);
        this.cycle = start;
        if (track.instance().definition().has(InstanceEntry.LATE)) {
            notes.accept("the recording began late, so the plugin starts without what it had been sent before");
        }
        delayResponses(-1, -1);
        if (!role.isSamePlugin() || !track.startsRestored()) {
            plugin.restoreDefault();
        }
    }

    static long startOf(Track track) {
        return track.firstCycle() > MAX_LEAD_IN ? track.firstCycle() : 0;
    }

    /** A list of inputs that someone wrote gets some time to be answered. */
    static long endOf(Track track, Replay.Selection selection) {
        boolean written = track.ranIn(ProcessEntry.IMPORTED) && !track.hasOutputs();
        return Math.min(track.endCycle() + (written ? Run.TAIL_CYCLES : 0), selection.endCycle());
    }

    /** Whether the two were neighbours in a chain of the runner. */
    boolean followed(Player other) {
        return track.ranIn(ProcessEntry.RUNNER)
                && track.instance().number() == other.track.instance().number() + 1
                && end <= other.end;
    }

    /** A blob that is made anew has no destroy function and no pointers, so the live ones of a chain are better. */
    void takeReferencesFrom(Player other) {
        upstream = other;
    }

    boolean hasNext() {
        return cycle < end;
    }

    Replay.Moment moment() {
        return new Replay.Moment(track.instance().number(), cycle);
    }

    /** Does all that comes before the next {@code run()}. */
    void prepare() throws IOException {
        List<TrackReader.Cue> cues = reader.upTo(cycle);
        cues.forEach(this::call);
        endRestore();
        if (preset != null) {
            presetControls = preset.restore(plugin, notes);
            preset = null;
        }
        upstreamReferences = null;
        cues.forEach(this::fill);
        delayResponses(cycle, cycle - start);
    }

    void run() {
        plugin.run(reader.frames());
        cycle++;
    }

    /** Makes the calls that followed the last cycle, but for cleanup. */
    void finishCalls() throws IOException {
        if (!finished) {
            finished = true;
            reader.upTo(cycle).forEach(this::call);
            endRestore();
        }
    }

    private void delayResponses(long recordedCycle, long hostedCycle) {
        List<Long> recorded = arrivals.get(recordedCycle);
        if (recorded != null) {
            plugin.delayResponses(
                    hostedCycle,
                    recorded.stream().map(arrival -> arrival - start).toList());
        }
    }

    private void call(TrackReader.Cue cue) {
        if (cue.entry() instanceof StateEntry property) {
            feeder.collect(property);
        } else if (cue.entry() instanceof CallEntry entry) {
            Call call = entry.stamp().call();
            if (call == Call.RESTORE) {
                endRestore();
                restoring = !entry.returned();
            } else if (!entry.returned() && (call == Call.ACTIVATE || call == Call.DEACTIVATE)) {
                plugin.setActive(call == Call.ACTIVATE);
            } else if (!entry.returned() && call == Call.SAVE) {
                plugin.save();
            }
        }
    }

    /** A restore that crashed has no return, and the properties of an import have no call. */
    private void endRestore() {
        if (restoring || feeder.hasCollected()) {
            feeder.restore();
        }
        restoring = false;
    }

    private void fill(TrackReader.Cue cue) {
        if (cue.entry() instanceof ControlEntry control) {
            boolean first = control.stamp().isQuiet() || cycle == start;
            boolean overridden =
                    first && presetControls.contains(track.instance().portName(control.port()));
            if (!overridden && (first || selection.controls().test(cue.record()))) {
                feeder.setControl(control);
            }
        } else if (cue.entry() instanceof BufferEntry buffer) {
            List<Feeder.Input> inputs = feeder.inputs(cue);
            List<Feeder.Input> chosen = inputs.stream()
                    .filter(input -> selection.events().test(input.record()))
                    .toList();
            // The record of a malformed buffer stands behind those of its events.
            boolean whole = buffer.damage() != null
                    && chosen.size() == inputs.size()
                    && selection.events().test(cue.record() + inputs.size());
            if (!whole || !feeder.sendMalformed(buffer)) {
                chosen.forEach(this::send);
            }
        }
    }

    private void send(Feeder.Input input) {
        Atom atom = input.event().atom();
        Event live = atom.type() == AtomType.REFERENCE ? nextUpstreamReference() : null;
        InputPort port = live == null ? null : feeder.portFor(input.buffer(), atom);
        if (live != null && port != null && port == plugin.inputs().get(0)) {
            port.forward(input.buffer(), input.event().withAtom(live.atom()));
        } else {
            feeder.send(input);
        }
    }

    private @Nullable Event nextUpstreamReference() {
        if (upstream == null) {
            return null;
        }
        if (upstreamReferences == null) {
            upstreamReferences = upstream.plugin.output().stream()
                    .filter(event -> event.atom().type() == AtomType.REFERENCE)
                    .iterator();
        }
        return upstreamReferences.hasNext() ? upstreamReferences.next() : null;
    }
}
