package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.replay.Minimizer;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code atomscope minimize}. */
@Command(name = "minimize", description = "Write a capture of the fewest inputs that still raise a finding.")
final class MinimizeCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A capture, a file that can be imported, or - for standard input.")
    Path file = Path.of("");

    @Option(names = "--rule", paramLabel = "ID", required = true, description = "The rule that must still be raised.")
    String rule = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The capture to write, or - for standard output.")
    Path output = Path.of("");

    @Option(
            names = "--plugin",
            paramLabel = "PLUGIN",
            description = "What to run in the place of the recorded plugin. " + HostingOptions.PLUGIN)
    @Nullable
    String plugin;

    @Option(names = "--instance", paramLabel = "N", description = "Replay only this instance.")
    int instance;

    @Option(
            names = "--with-files",
            description = "Put your own files that the plugin is given into the capture, and list them.")
    boolean withFiles;

    @Option(names = "--guard", description = HostingOptions.GUARD)
    boolean guard;

    @Mixin
    HostingOptions options = new HostingOptions();

    @Mixin
    InputOptions input = new InputOptions();

    private int shown = -1;

    @Override
    public Integer call() throws IOException {
        ReportOptions.requireRule(rule);
        OutputFile.requireDifferent(file, output);
        String uri = plugin == null ? null : options.plugin(plugin);
        try (Capture capture = input.open(file)) {
            Minimizer minimizer = new Minimizer(capture, rule)
                    .hosting(options.hosting(guard))
                    .plugin(uri)
                    .instance(instance)
                    .carryOwnFiles(withFiles)
                    .onProgress(this::show);
            Minimizer.Progress end = Interruption.during(minimizer::cancel, () -> minimizer.writeTo(output));
            console().warnAbout(capture);
            end.notes().forEach(console()::warn);
            if (end.replays() > 0) {
                console()
                        .warn("shrunk to " + Text.grouped(end.inputs()) + " of " + Text.count(end.total(), "input")
                                + " in " + Text.count(end.replays(), "replay"));
            }
        }
        return OK;
    }

    private void show(Minimizer.Progress progress) {
        if (progress.inputs() < progress.total() && progress.inputs() != shown) {
            shown = progress.inputs();
            console().warn("replay " + progress.replays() + ": " + Text.count(shown, "input") + " left");
        }
    }
}
