package org.atomscope.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.atomscope.capture.live.Recording;
import org.atomscope.model.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "attach", description = "Record a launched host or a probe until Ctrl-C, then let go.")
final class AttachCommand extends Subcommand {
    @Parameters(paramLabel = "PID", description = "A process that ps lists.")
    long pid;

    @Mixin
    RecordingOptions options = new RecordingOptions();

    @Option(names = "--seconds", paramLabel = "S", description = "Let go after this long.")
    double seconds = Double.POSITIVE_INFINITY;

    @Override
    public Integer call() throws IOException {
        if (!(seconds > 0)) {
            throw new InputException("--seconds must be more than 0");
        }
        try (Recording recording = options.recorder(console()).attach(pid);
                SignalHandlers ignored =
                        new SignalHandlers(List.of("INT", "TERM", "HUP"), signal -> recording.stop())) {
            if (Double.isInfinite(seconds) && Console.isTerminal(2)) {
                console().warn("recording process " + pid + "; Ctrl-C lets go");
            }
            if (!recording.await(Duration.ofNanos((long) (seconds * 1e9)))) {
                recording.stop();
            }
            Recording.Result result = recording.await();
            options.report(recording, "process " + pid, console());
            return result.failure() == null ? OK : BAD_INPUT;
        }
    }
}
