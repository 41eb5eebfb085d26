package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.runner.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code atomscope run}. */
@Command(
        name = "run",
        description = "Run plugins in Atomscope's own host, each one's first message output wired to the next one's"
                + " first message input.")
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "PLUGIN", arity = "1..*", description = HostingOptions.PLUGIN)
    List<String> plugins = new ArrayList<>();

    @Option(
            names = {"-i", "--input"},
            paramLabel = "INPUT",
            description = "A capture, a file that can be imported, or - for standard input.")
    @Nullable
    Path inputFile;

    @Option(names = "--cycles", paramLabel = "N", description = "The default is a little longer than the input.")
    @Nullable
    Long cycles;

    @Option(names = "--block", paramLabel = "N", description = "Frames in a cycle. The default is 256.")
    int block = Run.DEFAULT_BLOCK;

    @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate. The default is 48000.")
    double rate = Run.DEFAULT_RATE;

    @Option(names = "--real-time", description = "Run at the pace of the sample rate; without --cycles, until Ctrl-C.")
    boolean paced;

    @Mixin
    PlaybackOptions options = new PlaybackOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        if (cycles != null && cycles < 0) {
            throw new IOException("--cycles takes a number from 0 up, not " + cycles);
        }
        Run run = new Run(options.hostingOptions.onePluginEach(plugins))
                .hosting(options.hosting())
                .cycles(cycles == null ? -1 : cycles)
                .block(block)
                .rate(rate)
                .paced(paced)
                .audio(options.audio());
        if (inputFile == null) {
            return options.status(options.play(run.start(options.output), console()));
        }
        OutputFile.requireDifferent(inputFile, options.output);
        try (Capture capture =
                Inputs.open(inputFile, input.options().withBlock(block).withRate(rate))) {
            int status = options.status(options.play(run.input(capture).start(options.output), console()));
            console().warnAbout(capture);
            return status;
        }
    }
}
