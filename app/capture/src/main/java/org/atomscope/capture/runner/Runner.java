package org.atomscope.capture.runner;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.plugin.Sanitizer;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Script;
import org.jspecify.annotations.Nullable;

/**
 * The runner at work on a {@link Script}, recorded into a capture that grows. It starts paused. Its methods block and
 * take turns, but for {@link #pause()}, {@link #stop()} and the counters, which any thread may call at any time.
 */
public final class Runner implements Closeable {
    /** Watches what is being recorded, to pause {@link #play()}. */
    public interface Trigger extends Closeable {
        /** Whether it has been met since this was last asked. The capture holds all that has been run. */
        boolean fired() throws IOException;
    }

    /** Starts a runner that reads a capture. */
    public interface Starter {
        Runner start(Capture input) throws IOException;
    }

    /** How far commands may run ahead of the runner. */
    private static final int CYCLES_AHEAD = 16;

    private final Script script;
    private final RunnerProcess process;
    private final StepPlayer player;
    private final @Nullable Trigger trigger;
    private volatile long cycle;
    private volatile boolean paused;
    private volatile boolean ended;
    private @Nullable Capture input;
    private @Nullable RunResult outcome;

    private Runner(Script script, RunnerProcess process, Hosting hosting, @Nullable Trigger trigger) {
        this.script = script;
        this.process = process;
        this.player = new StepPlayer(script, process, hosting);
        this.trigger = trigger;
    }

    public static Runner start(Script script, Hosting hosting, Path capture) throws IOException {
        return start(script, hosting, capture, null);
    }

    /**
     * Starts the runner, and plays what comes before the script's first {@code run()}. If the first plugin is not found
     * or asks for too much, this fails before it touches the capture.
     *
     * @throws NotLoadedException if a plugin cannot be loaded. Playing throws it too, for one that is made later
     */
    public static Runner start(Script script, Hosting hosting, Path capture, @Nullable Trigger trigger)
            throws IOException {
        List<HostStep> opening = new ArrayList<>();
        HostStep step;
        do {
            step = script.next();
            if (step != null) {
                opening.add(step);
            }
        } while (step != null && !(step instanceof HostStep.Run) && !(step instanceof HostStep.EndCycle));
        List<Sanitizer> sanitizers = new ArrayList<>();
        for (HostStep each : opening) {
            Sanitizer sanitizer = each instanceof HostStep.Make make
                    ? Offer.of(hosting.plugins(), make).sanitizer()
                    : null;
            if (sanitizer != null) {
                sanitizers.add(sanitizer);
            }
        }
        Sanitizer needed =
                sanitizers.stream().min(Comparator.comparing(Sanitizer::kind)).orElse(null);
        RunnerProcess process = RunnerProcess.start(hosting, capture, script.hasSamples(), needed);
        Runner runner = new Runner(script, process, hosting, trigger);
        try {
            runner.player.begin(opening);
        } catch (RunnerLink.Closed e) {
            runner.ended = true;
        } catch (IOException | RuntimeException e) {
            runner.close();
            throw e;
        }
        return runner;
    }

    /** Starts a runner that takes over its input, and closes it in the end. */
    public static Runner startOn(Capture input, Starter starter) throws IOException {
        try {
            Runner runner = starter.start(input);
            synchronized (runner) {
                runner.input = input;
            }
            return runner;
        } catch (IOException | RuntimeException e) {
            input.close();
            throw e;
        }
    }

    /** How many cycles have been run. */
    public long cycle() {
        return cycle;
    }

    /** About how many there will be; -1 for no end. */
    public long cycles() {
        return script.cycles();
    }

    /** Runs one cycle, and returns when the capture holds it. False if none was left, or a plugin failed. */
    public synchronized boolean step() throws IOException {
        boolean ran = advance(true);
        if (outcome == null) {
            // Stepping pauses anyway, but what fired here must not pause the next play().
            isTriggered();
        }
        return ran;
    }

    /** Runs to the end and returns false, or returns true when paused by {@link #pause()} or the trigger. */
    public synchronized boolean play() throws IOException {
        long due = System.nanoTime();
        while (advance(cycle % CYCLES_AHEAD == 0)) {
            long period = script.nanosPerCycle();
            if ((paused || trigger != null) && (isTriggered() || paused)) {
                paused = false;
                return !ended;
            }
            if (period > 0) {
                // After a long stall it goes on from now, and does not race to make up for it.
                due = Math.max(due + period, System.nanoTime() - CYCLES_AHEAD * period);
                LockSupport.parkNanos(due - System.nanoTime());
            }
        }
        return false;
    }

    /** Makes {@link #play()} return after the present cycle. */
    public void pause() {
        paused = true;
    }

    /** Makes the present cycle the last. */
    public void stop() {
        ended = true;
    }

    /** Cleans the plugins up, unloads them and completes the capture. */
    public synchronized RunResult finish() throws IOException {
        ended = true;
        if (outcome == null) {
            // Stands if finishing fails, so that it is not tried again.
            outcome = new RunResult(false, false, 0, player.notes(), player.files());
            Capture finished = input;
            try (finished;
                    trigger;
                    process) {
                outcome = process.finish(player.notes(), player.files());
            }
        }
        return outcome;
    }

    @Override
    public void close() throws IOException {
        stop();
        finish();
    }

    private boolean advance(boolean wait) throws IOException {
        try {
            if (!ended && player.playCycle()) {
                long next = cycle + 1;
                cycle = next;
                return (!wait && script.nanosPerCycle() == 0) || catchUp();
            }
        } catch (RunnerLink.Closed e) {
            // How it ended is for finish() to tell.
        }
        ended = true;
        return false;
    }

    private boolean isTriggered() throws IOException {
        catchUp();
        process.sync();
        return trigger != null && trigger.fired();
    }

    private boolean catchUp() {
        try {
            process.link().sync();
            return true;
        } catch (RunnerLink.Closed e) {
            ended = true;
            return false;
        }
    }
}
