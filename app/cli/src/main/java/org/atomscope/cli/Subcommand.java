package org.atomscope.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * A command. It returns its exit status. For wrong usage or bad input it throws {@link IOException} or {@link
 * InputException} with one line, which gives status 2.
 */
abstract class Subcommand implements Callable<Integer> {
    static final int OK = 0;

    /** An error was found, a difference, or a crash of the plugin. */
    static final int FOUND = 1;

    static final int BAD_INPUT = 2;
    static final int OUR_FAULT = 3;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private @Nullable Console console;

    final void connect(Console value) {
        console = value;
    }

    final Console console() {
        return Objects.requireNonNull(console);
    }
}
