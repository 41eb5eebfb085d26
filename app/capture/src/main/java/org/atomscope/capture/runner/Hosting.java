package org.atomscope.capture.runner;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.capture.plugin.Plugins;
import org.jspecify.annotations.Nullable;

/** How the runner is started, whatever it then plays. Immutable. */
public final class Hosting {
    public static final int DEFAULT_TIMEOUT_SECONDS = 10;

    private Plugins plugins;
    private boolean heap = true;
    private boolean guard;
    private boolean distinctContexts;
    private Duration timeout = Duration.ofSeconds(DEFAULT_TIMEOUT_SECONDS);
    private boolean quiet;
    private @Nullable Path output;
    private List<String> wrapper = List.of();

    private Hosting(Plugins plugins) {
        this.plugins = plugins;
    }

    public static Hosting of(Plugins plugins) {
        return new Hosting(plugins);
    }

    public Plugins plugins() {
        return plugins;
    }

    /** Whether heap blocks are tracked. */
    public boolean heap() {
        return heap;
    }

    public Hosting withHeap(boolean value) {
        return change(copy -> copy.heap = value);
    }

    /** Whether blocks and audio buffers end at pages that cannot be touched. This needs the heap. */
    public boolean guard() {
        return guard;
    }

    public Hosting withGuard(boolean value) {
        return change(copy -> copy.guard = value);
    }

    /** Whether a URI gets another number in the event context than in the general one. */
    public boolean distinctContexts() {
        return distinctContexts;
    }

    public Hosting withDistinctContexts(boolean value) {
        return change(copy -> copy.distinctContexts = value);
    }

    /** After so long a plugin that does not answer counts as hung; zero for never. */
    public Duration timeout() {
        return timeout;
    }

    public Hosting withTimeout(Duration value) {
        return change(copy -> copy.timeout = value);
    }

    /** Whether what plugins print is thrown away, and not passed to standard error. */
    public boolean quiet() {
        return quiet;
    }

    public Hosting withQuiet(boolean value) {
        return change(copy -> copy.quiet = value);
    }

    /** A file to which what plugins print is appended instead, as it is; or null. */
    public @Nullable Path output() {
        return output;
    }

    public Hosting withOutput(@Nullable Path value) {
        return change(copy -> copy.output = value);
    }

    /** A debugger's command line, to which the runner's is added; or empty. */
    public List<String> wrapper() {
        return wrapper;
    }

    /** Also turns the time-out off, since a plugin under a debugger may take as long as it likes. */
    public Hosting withWrapper(List<String> command) {
        return withTimeout(Duration.ZERO).change(copy -> copy.wrapper = List.copyOf(command));
    }

    private Hosting change(Consumer<Hosting> change) {
        Hosting copy = new Hosting(plugins);
        copy.heap = heap;
        copy.guard = guard;
        copy.distinctContexts = distinctContexts;
        copy.timeout = timeout;
        copy.quiet = quiet;
        copy.output = output;
        copy.wrapper = wrapper;
        change.accept(copy);
        return copy;
    }
}
