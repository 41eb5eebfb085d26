package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.atomscope.capture.format.CaptureFile;
import org.atomscope.capture.live.Hosts;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "send", description = "Put events into a plugin's input in a running host.")
final class SendCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "PID", description = "A process that ps lists.")
    long pid;

    @Parameters(index = "1", paramLabel = "INPUT", description = "The events, in any format that can be imported.")
    Path input = Path.of("");

    @Option(names = "--instance", paramLabel = "N", description = "Which plugin, as ps numbers them.")
    int instance;

    @Option(
            names = "--port",
            paramLabel = "SYMBOL",
            description = "Which input. Default: the event's own, or the first that takes its type.")
    @Nullable
    String port;

    @Mixin
    InputOptions inputOptions = new InputOptions();

    @Override
    public Integer call() throws IOException {
        try (CaptureFile events = inputOptions.asCapture(input)) {
            console().warn("sent " + Text.count(Hosts.send(pid, instance, port, events.path()), "event"));
        }
        return OK;
    }
}
