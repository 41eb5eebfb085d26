package org.atomscope.cli;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.live.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "record",
        description = "Run a host with the tap, until it ends. Passes on its input, output, signals and exit status.",
        showEndOfOptionsDelimiterInUsageHelp = true)
final class RecordCommand extends Subcommand {
    @Mixin
    RecordingOptions options = new RecordingOptions();

    @Parameters(arity = "1..*", paramLabel = "HOST", description = "The host and its arguments.")
    List<String> host = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(host).inheritIO();
        if (OutputFile.isStandard(options.output)) {
            builder.redirectOutput(ProcessBuilder.Redirect.appendTo(new File("/dev/stderr")));
        }
        try (SignalRelay relay = new SignalRelay(console());
                Recording recording = options.recorder(console()).start(builder)) {
            relay.passTo(recording);
            Recording.Result result = recording.await();
            options.report(recording, host.get(0), console());
            return result.exitStatus();
        }
    }
}
