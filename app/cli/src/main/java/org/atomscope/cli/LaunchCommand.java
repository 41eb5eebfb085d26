package org.atomscope.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.NativeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Java cannot become another program, so the launcher script does the work. This is the command's help. */
@Command(
        name = "launch",
        description = "Become the host, with the tap asleep, so that you can attach to it later.",
        showEndOfOptionsDelimiterInUsageHelp = true)
final class LaunchCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "HOST", description = "The host and its arguments.")
    List<String> host = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        NativeFiles.find();
        throw new IOException(
                "launch works only through the atomscope script: atomscope launch -- " + String.join(" ", host));
    }
}
