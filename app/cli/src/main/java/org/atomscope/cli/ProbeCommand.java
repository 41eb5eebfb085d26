package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.atomscope.capture.live.Probe;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "probe",
        description = "Install the probe plugin, which lets you attach to a host that was started without the tap.")
final class ProbeCommand extends Subcommand {
    @Option(names = "--into", paramLabel = "FOLDER", description = "Where to install it. Default: ~/.lv2")
    @Nullable
    Path folder;

    @Override
    public Integer call() throws IOException {
        Path bundle = folder == null ? Probe.install() : Probe.install(folder);
        console().println("Installed " + Text.printable(bundle.toString()));
        console()
                .println(
                        "Add \"Atomscope Probe\" (" + Probe.URI + ") where the messages pass, then use ps and attach.");
        return OK;
    }
}
