package org.atomscope.capture.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.model.Text;
import org.atomscope.model.record.PluginDescription;
import org.jspecify.annotations.Nullable;

/** Runs a chain of plugins, each one's first message output wired to the next one's first message input. */
public final class Run {
    public static final int DEFAULT_BLOCK = 256;
    public static final int DEFAULT_RATE = 48_000;

    /** How many cycles follow the input, unless their number is given. */
    public static final int TAIL_CYCLES = 48;

    static final int MAX_RATE = 100_000_000;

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

    /** Fails with one line, and before it touches the output, if a plugin or the input cannot be used. */
    public Runner start(Path output) throws IOException {
        if (block < 1 || block > Host.MAX_BLOCK) {
            throw new IOException("a block has 1 to " + Text.grouped(Host.MAX_BLOCK) + " frames, not " + block);
        }
        if (!(rate >= 1 && rate <= MAX_RATE)) {
            throw new IOException(
                    "the sample rate is 1 to " + Text.grouped(MAX_RATE) + " Hz, not " + Text.number(rate));
        }
        if (uris.isEmpty()) {
            throw new IOException("no plugin was named");
        }
        List<PluginDescription> plugins = new ArrayList<>();
        for (String uri : uris) {
            plugins.add(Host.find(hosting.plugins(), uri));
        }
        Cycles timing = new Cycles(cycles, block, rate, paced);
        if (inputPath == null) {
            return Runner.start(new Chain(plugins, timing, input), hosting, output, null);
        }
        OutputFile.requireDifferent(inputPath, output);
        return Runner.startOn(
                Capture.open(inputPath),
                capture -> Runner.start(new Chain(plugins, timing, capture), hosting, output, null));
    }
}
