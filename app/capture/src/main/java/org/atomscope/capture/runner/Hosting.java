package org.atomscope.capture.runner;

import java.time.Duration;
import java.util.List;
import org.atomscope.capture.plugin.Plugins;

/**
 * How the runner is started, whatever it then plays.
 *
 * @param heap whether heap blocks are tracked
 * @param distinctContexts whether a URI gets another number in the event context than in the general one
 * @param timeout after which a plugin that does not answer counts as hung; zero for never
 * @param quiet whether what plugins print is thrown away
 * @param wrapper a debugger's command line, to which the runner's is added; or empty
 */
public record Hosting(
        Plugins plugins,
        boolean heap,
        boolean distinctContexts,
        Duration timeout,
        boolean quiet,
        List<String> wrapper) {
    public static final int DEFAULT_TIMEOUT_SECONDS = 10;

    public static Hosting of(Plugins plugins) {
        return new Hosting(plugins, true, false, Duration.ofSeconds(DEFAULT_TIMEOUT_SECONDS), false, List.of());
    }

    public Hosting withHeap(boolean value) {
        return new Hosting(plugins, value, distinctContexts, timeout, quiet, wrapper);
    }

    public Hosting withDistinctContexts(boolean value) {
        return new Hosting(plugins, heap, value, timeout, quiet, wrapper);
    }

    public Hosting withTimeout(Duration value) {
        return new Hosting(plugins, heap, distinctContexts, value, quiet, wrapper);
    }

    public Hosting withQuiet(boolean value) {
        return new Hosting(plugins, heap, distinctContexts, timeout, value, wrapper);
    }

    /** A plugin under a debugger may take as long as it likes, and valgrind replaces the allocator itself. */
    public Hosting withWrapper(List<String> command) {
        boolean valgrind = command.stream().anyMatch(word -> word.matches("(.*/)?valgrind"));
        return new Hosting(plugins, heap && !valgrind, distinctContexts, Duration.ZERO, quiet, List.copyOf(command));
    }
}
