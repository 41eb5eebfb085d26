package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Function;
import org.atomscope.capture.port.PortChoice;
import org.atomscope.capture.recorded.InstanceReader;
import org.atomscope.capture.recorded.RecordedCall;
import org.atomscope.capture.recorded.RecordedInstance;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.jspecify.annotations.Nullable;

/**
 * Feeds what a recorded instance was given into the cycles of a {@link Run}. If they are like the recorded ones, each
 * event keeps its cycle and frame, right or wrong. Otherwise it keeps its time.
 */
final class TimedInput {
    private record Due(long cycle, HostStep step) {}

    private final RecordedInstance recorded;
    private final InstanceReader reader;
    private final Run.Cycles timing;
    private final PluginDescription plugin;
    private final @Nullable Port wire;
    private final boolean keepsAudio;
    private final boolean keepsCycles;
    private final Deque<Due> waiting = new ArrayDeque<>();
    private long recordedFrames;

    /** What was recorded for the port {@code wire}, if there is one, is passed over. */
    TimedInput(
            RecordedInstance recorded,
            InstanceReader reader,
            Run.Cycles timing,
            PluginDescription plugin,
            @Nullable Port wire,
            boolean keepsAudio) {
        this.recorded = recorded;
        this.reader = reader;
        this.timing = timing;
        this.plugin = plugin;
        this.wire = wire;
        this.keepsAudio = keepsAudio;
        this.keepsCycles = keepsCycles(recorded, timing);
        reader.startAt(keepsCycles ? 0 : recorded.firstCycle());
    }

    /** How many cycles of a run the instance fills. */
    static long cycles(RecordedInstance recorded, Run.Cycles timing) {
        return keepsCycles(recorded, timing)
                ? recorded.endCycle()
                : (long) Math.ceil(recorded.frames() * timing.rate() / recorded.rate() / timing.block());
    }

    private static boolean keepsCycles(RecordedInstance recorded, Run.Cycles timing) {
        return recorded.minBlock() == timing.block()
                && recorded.maxBlock() == timing.block()
                && recorded.rate() == timing.rate();
    }

    /** Adds the steps that come before the {@code run()} of a cycle. */
    void feed(long cycle, Collection<HostStep> steps) throws IOException {
        while (scaled(recordedFrames) < (cycle + 1) * timing.block()) {
            RecordedCall call = reader.next();
            if (call == null) {
                break;
            }
            call.inputs().forEach(input -> take(input.step(), cycle, call.frames()));
            recordedFrames += Math.max(call.frames(), 0);
        }
        for (int left = waiting.size(); left > 0; left--) {
            Due due = waiting.remove();
            if (due.cycle() <= cycle) {
                steps.add(due.step());
            } else {
                waiting.add(due);
            }
        }
    }

    private void take(HostStep step, long cycle, int frames) {
        if (step instanceof HostStep.Send send) {
            takeEvent(
                    send.port(),
                    send.event(),
                    cycle,
                    frames,
                    event -> new HostStep.Send(send.instance(), send.port(), event));
        } else if (step instanceof HostStep.SendBlob blob) {
            takeEvent(
                    blob.port(),
                    blob.time(),
                    cycle,
                    frames,
                    event -> new HostStep.SendBlob(blob.instance(), blob.port(), event, blob.blob(), 0));
        } else if (step instanceof HostStep.SendBuffer buffer) {
            buffer.events()
                    .forEach(event -> take(new HostStep.Send(buffer.instance(), buffer.port(), event), cycle, frames));
        } else if (step instanceof HostStep.Samples && keepsAudio && !keepsCycles) {
            waiting.add(new Due(
                    cycle, new HostStep.Note("recorded audio was left out: its cycles have another length or rate")));
        } else if (step instanceof HostStep.Note
                || ((step instanceof HostStep.Samples || step instanceof HostStep.Signal) && keepsAudio)) {
            waiting.add(new Due(cycle, step));
        } else if (isSetting(step)) {
            String uri = recorded.instance().uri();
            boolean fits = uri.isEmpty() || uri.equals(plugin.uri());
            waiting.add(new Due(
                    cycle,
                    fits
                            ? step
                            : new HostStep.Note("a setting of " + uri + " was left out, since the plugin is another")));
        }
    }

    /** The life cycle, the buffers and the worker are the run's own. */
    private static boolean isSetting(HostStep step) {
        return step instanceof HostStep.Control
                || step instanceof HostStep.Save
                || step instanceof HostStep.Restore
                || step instanceof HostStep.RestoreSaved
                || step instanceof HostStep.MapPath
                || step instanceof HostStep.Program;
    }

    private void takeEvent(String port, Event event, long cycle, int frames, Function<Event, HostStep> send) {
        if (wire != null && wire.equals(PortChoice.of(plugin.ports(), port, event.atom()))) {
            return;
        }
        if (keepsCycles || event.timing() == Event.Timing.BEATS) {
            waiting.add(new Due(cycle, send.apply(event)));
            return;
        }
        long frame = scaled(recordedFrames + Math.min(Math.max(event.frame(), 0), Math.max(frames, 0)));
        waiting.add(new Due(frame / timing.block(), send.apply(Event.atFrame(frame % timing.block(), event.atom()))));
    }

    private long scaled(long frames) {
        return Math.round(frames * (timing.rate() / recorded.rate()));
    }
}
