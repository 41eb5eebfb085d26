package org.atomscope.capture.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.atomscope.model.atom.Event;
import org.jspecify.annotations.Nullable;

/**
 * Runs one instance at real pace, with steps that any thread adds as it goes. It remembers only those steps and their
 * cycles, so that all of it can be played again, on any build of the plugin.
 */
public final class LiveScript implements Script {
    /** The number that steps give the instance. */
    public static final int INSTANCE = 1;

    /** Steps by the cycle that they come before. */
    private final NavigableMap<Long, List<HostStep>> added = new TreeMap<>();

    private final Deque<HostStep> due = new ArrayDeque<>();
    private final CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    private final String plugin;
    private final Conditions conditions;
    private final long earlierCycles;
    private final boolean goesOn;
    private long cycle;
    private boolean backlogPlayed;

    /** Every cycle has the longest length that the conditions allow. Responses arrive a cycle after their job. */
    public LiveScript(String plugin, Conditions conditions) {
        this(plugin, conditions, 0, true);
    }

    private LiveScript(String plugin, Conditions conditions, long earlierCycles, boolean goesOn) {
        this.plugin = plugin;
        this.conditions = conditions;
        this.earlierCycles = earlierCycles;
        this.goesOn = goesOn;
        due.add(new HostStep.Make(INSTANCE, plugin, conditions));
        due.add(new HostStep.RestoreDefault(INSTANCE));
        due.add(HostStep.WorkerDelay.of(INSTANCE, 0, 1));
    }

    public Conditions conditions() {
        return conditions;
    }

    /** Takes effect in the next cycle at real pace. */
    public void add(HostStep step) {
        addAt(0, step);
    }

    /** Takes effect so many frames after the start of that cycle. An event is given the frame that this comes to. */
    public synchronized void addAt(long frames, HostStep step) {
        long at = frames() + frames;
        put(at, frames == 0 ? step : atFrame(step, at % block()));
    }

    /** Adds steps by their frames, all counted from the same cycle. */
    public synchronized void addAll(List<Map.Entry<Long, HostStep>> steps) {
        steps.forEach(each -> addAt(each.getKey(), each.getValue()));
    }

    /** How long the session has lasted: the frame at which a step that is added now takes effect. */
    public synchronized long frames() {
        return Math.max(cycle, earlierCycles) * block();
    }

    /** Forgets the steps whose time has not come, such as the rest of a song. */
    public synchronized void cancelPending() {
        added.tailMap(Math.max(cycle, earlierCycles), true).clear();
    }

    /** A script that does at full speed all that this one has done, and then goes on at real pace. */
    public LiveScript again() {
        return again(conditions);
    }

    /** The same under other conditions, such as another rate or block length. Steps keep their time. */
    public LiveScript again(Conditions others) {
        return copy(others, true);
    }

    /** A script that does at full speed all that this one has done, and then ends. */
    public Script soFar() {
        return copy(conditions, false);
    }

    /** Completes once the runner has done what was done before {@link #again()}. It never does if the runner ends first. */
    public CompletableFuture<Void> caughtUp() {
        return caughtUp;
    }

    @Override
    public @Nullable HostStep next() {
        boolean live;
        HostStep step;
        synchronized (this) {
            if (due.isEmpty() && (goesOn || cycle < earlierCycles)) {
                // The runner has finished a cycle at real pace before it asks for the next.
                backlogPlayed = cycle > earlierCycles;
                List<HostStep> steps = new ArrayList<>(added.getOrDefault(cycle++, List.of()));
                steps.sort(Comparator.comparingLong(LiveScript::frameOf));
                due.addAll(steps);
                due.add(new HostStep.Run(INSTANCE, block()));
                due.add(new HostStep.EndCycle());
            }
            live = backlogPlayed;
            step = due.poll();
        }
        if (live) {
            caughtUp.complete(null);
        }
        return step;
    }

    @Override
    public long cycles() {
        return goesOn ? -1 : earlierCycles;
    }

    @Override
    public synchronized long nanosPerCycle() {
        return cycle <= earlierCycles ? 0 : Math.round(1e9 * block() / conditions.rate());
    }

    @Override
    public boolean goesOnWithoutInstance() {
        return false;
    }

    @Override
    public boolean onBacklog(int instance) {
        return false;
    }

    private synchronized LiveScript copy(Conditions others, boolean live) {
        double scale = others.rate() / conditions.rate();
        long frames = Math.round(frames() * scale);
        LiveScript copy = new LiveScript(plugin, others, (frames + others.maxBlock() - 1) / others.maxBlock(), live);
        added.forEach((at, steps) -> steps.forEach(step -> {
            long frame = Math.round((at * block() + frameOf(step)) * scale);
            copy.put(frame, frameOf(step) == frame % copy.block() ? step : atFrame(step, frame % copy.block()));
        }));
        return copy;
    }

    private void put(long frame, HostStep step) {
        added.computeIfAbsent(frame / block(), unused -> new ArrayList<>(1)).add(step);
    }

    private int block() {
        return conditions.maxBlock();
    }

    private static long frameOf(HostStep step) {
        return step instanceof HostStep.Send send ? send.event().frame() : 0;
    }

    private static HostStep atFrame(HostStep step, long frame) {
        return step instanceof HostStep.Send send
                ? new HostStep.Send(
                        send.instance(),
                        send.port(),
                        Event.atFrame(frame, send.event().atom()))
                : step;
    }
}
