package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.atomscope.capture.runner.Feeder.Input;
import org.atomscope.capture.runner.TrackReader.Cue;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.StateEntry;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a track into the cycles of a {@link Run}. If they are like the recorded ones, each event keeps its cycle and
 * frame, right or wrong. Otherwise it keeps its time.
 */
final class TimedInput {
    private record Due(long cycle, Input input) {}

    private final Track track;
    private final TrackReader reader;
    private final Feeder feeder;
    private final Run.Cycles timing;
    private final boolean samePlugin;
    private final @Nullable InputPort wire;
    private final Deque<Due> waiting = new ArrayDeque<>();
    private long recordedCycle;
    private long recordedFrames;

    /** What was recorded for the port {@code wire}, if there is one, is passed over. */
    TimedInput(Track track, Feeder feeder, Run.Cycles timing, PluginDescription plugin, @Nullable InputPort wire) {
        this.track = track;
        this.reader = track.reader();
        this.feeder = feeder;
        this.timing = timing;
        this.samePlugin =
                track.instance().uri().isEmpty() || track.instance().uri().equals(plugin.uri());
        this.wire = wire;
        this.recordedCycle = keepsCycles(track, timing) ? 0 : track.firstCycle();
    }

    /** How many cycles of a run the track fills. */
    static long cycles(Track track, Run.Cycles timing) {
        return keepsCycles(track, timing)
                ? track.endCycle()
                : (long) Math.ceil(track.frames() * timing.rate() / track.rate() / timing.block());
    }

    private static boolean keepsCycles(Track track, Run.Cycles timing) {
        return track.minBlock() == timing.block()
                && track.maxBlock() == timing.block()
                && track.rate() == timing.rate();
    }

    void feed(long cycle) throws IOException {
        while (recordedCycle <= track.endCycle() && scaled(recordedFrames) < (cycle + 1) * timing.block()) {
            for (Cue cue : reader.upTo(recordedCycle)) {
                take(cue, cycle);
            }
            restoreIfCollected();
            recordedFrames += reader.frames();
            recordedCycle++;
        }
        for (int left = waiting.size(); left > 0; left--) {
            Due due = waiting.remove();
            if (due.cycle() <= cycle) {
                feeder.send(due.input());
            } else {
                waiting.add(due);
            }
        }
    }

    private void take(Cue cue, long cycle) {
        if (cue.entry() instanceof ControlEntry control && samePlugin) {
            feeder.setControl(control);
        } else if (cue.entry() instanceof StateEntry property && samePlugin) {
            feeder.collect(property);
        } else if (cue.entry() instanceof CallEntry) {
            restoreIfCollected();
        }
        for (Input input : feeder.inputs(cue)) {
            if (wire == null || feeder.portFor(input.buffer(), input.event().atom()) != wire) {
                waiting.add(keepsCycles(track, timing) ? new Due(cycle, input) : retimed(input, cycle));
            }
        }
    }

    private void restoreIfCollected() {
        if (feeder.hasCollected()) {
            feeder.restore();
        }
    }

    private Due retimed(Input input, long cycle) {
        Event event = input.event();
        if (event.timing() == Event.Timing.BEATS) {
            return new Due(cycle, input);
        }
        long frame = scaled(recordedFrames + Math.min(Math.max(event.frame(), 0), reader.frames()));
        Event moved = Event.atFrame(frame % timing.block(), event.atom());
        return new Due(frame / timing.block(), new Input(input.buffer(), moved, input.record(), input.blob()));
    }

    private long scaled(long frames) {
        return Math.round(frames * (timing.rate() / track.rate()));
    }
}
