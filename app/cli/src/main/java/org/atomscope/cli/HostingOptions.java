package org.atomscope.cli;

import java.time.Duration;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Plugins;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import picocli.CommandLine.Option;

/** The options of the commands that start the runner. */
final class HostingOptions {
    @Option(names = "--no-heap", description = "Do not track heap blocks.")
    boolean noHeap;

    @Option(
            names = "--distinct-contexts",
            description = "Give a URI different numbers in the general and the event context.")
    boolean distinctContexts;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Stop a plugin that does not answer for so long; 0 is never. The default is 10.")
    double timeout = Hosting.DEFAULT_TIMEOUT_SECONDS;

    Hosting hosting() {
        if (!(timeout >= 0 && timeout <= Integer.MAX_VALUE)) {
            throw new InputException("--timeout takes a number of seconds, not " + Text.number(timeout));
        }
        return Hosting.of(Plugins.installed())
                .withHeap(!noHeap)
                .withDistinctContexts(distinctContexts)
                .withTimeout(Duration.ofMillis((long) Math.ceil(timeout * 1000)));
    }
}
