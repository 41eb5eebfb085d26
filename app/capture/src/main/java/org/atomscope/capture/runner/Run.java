package org.atomscope.capture.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.InputException;
import org.atomscope.model.record.PluginDescription;
import org.jspecify.annotations.Nullable;

/** Runs a chain of plugins, each one's first message output wired to the next one's first message input. */
public final class Run {
    public static final int DEFAULT_BLOCK = Conditions.DEFAULT_BLOCK;
    public static final int DEFAULT_RATE = Conditions.DEFAULT_RATE;

    /** How many cycles follow the input, unless their number is given. */
    public static final int TAIL_CYCLES = 48;

    /** The cycles of a run. A count of -1 leaves their number to the input, or without end if they are paced. */
    record Cycles(long count, int block, double rate, boolean paced) {}

    private final List<String> uris;
    private Hosting hosting = Hosting.of(Plugins.installed());
    private @Nullable Path inputPath;
    private @Nullable Capture input;
    private long cycles = -1;
    private int block = DEFAULT_BLOCK;
    private double rate = DEFAULT_RATE;
    private boolean paced;
    private @Nullable Audio audio;

    public Run(List<String> uris) {
        this.uris = List.copyOf(uris);
    }

    public Run hosting(Hosting value) {
        hosting = value;
        return this;
    }

    public Run distinctContexts(boolean value) {
        return hosting(hosting.withDistinctContexts(value));
    }

    /** A capture whose inputs are sent. They keep their place in time if its cycles are of another length. */
    public Run input(Path capture) {
        inputPath = capture;
        return this;
    }

    /** The same for a capture that is open, and that the caller closes after the runner. */
    public Run input(Capture capture) {
        input = capture;
        return this;
    }

    public Run cycles(long value) {
        cycles = value;
        return this;
    }

    public Run block(int frames) {
        block = frames;
        return this;
    }

    public Run rate(double hertz) {
        rate = hertz;
        return this;
    }

    /** Runs in real time and, unless the number of cycles is given, until it is stopped. */
    public Run paced(boolean value) {
        paced = value;
        return this;
    }

    /** What the audio inputs get; null for silence, or for what the input holds. */
    public Run audio(@Nullable Audio value) {
        audio = value;
        return this;
    }

    /** Fails with one line, and before it touches the output, if a plugin or the input cannot be used. */
    public Runner start(Path output) throws IOException {
        if (uris.isEmpty()) {
            throw new IOException("no plugin was named");
        }
        Conditions conditions;
        try {
            conditions = Conditions.USUAL.withBlocks(block, block).withRate(rate);
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        }
        WaveFile.requireReadable(audio);
        List<PluginDescription> plugins = new ArrayList<>();
        for (String uri : uris) {
            plugins.add(Offer.of(hosting.plugins(), new HostStep.Make(1, uri, conditions))
                    .plugin()
                    .description());
        }
        Cycles timing = new Cycles(cycles, block, rate, paced);
        if (inputPath == null) {
            return Runner.start(new ChainScript(plugins, timing, audio, input), hosting, output);
        }
        OutputFile.requireDifferent(inputPath, output);
        return Runner.startOn(
                Capture.open(inputPath),
                capture -> Runner.start(new ChainScript(plugins, timing, audio, capture), hosting, output));
    }
}
