package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.plugin.PluginBuild;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import picocli.CommandLine.Option;

/** The options of the commands that start the runner. */
final class HostingOptions {
    static final String PLUGIN = "A plugin's URI, its bundle, its library, or a build folder.";

    static final String GUARD = "Stop at any access beyond a heap block or an audio buffer, or to a freed block.";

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

    private final Map<String, Path> bundles = new HashMap<>();
    private Plugins plugins = Plugins.installed();

    /** The URI of the one plugin that a PLUGIN argument names. Later calls of {@link #hosting()} run that build. */
    String plugin(String name) throws IOException {
        return PluginLookup.isUri(name) ? name : use(PluginLookup.one(Plugins.installed(), name));
    }

    /** Likewise for each of several arguments. */
    List<String> onePluginEach(List<String> names) throws IOException {
        List<String> uris = new ArrayList<>();
        for (String name : names) {
            uris.add(plugin(name));
        }
        return uris;
    }

    /** Likewise, where a folder stands for all of its plugins. */
    List<String> allPlugins(List<String> names) throws IOException {
        List<String> uris = new ArrayList<>();
        for (String name : names) {
            if (PluginLookup.isUri(name)) {
                uris.add(name);
            } else {
                PluginLookup.all(Plugins.installed(), name).forEach(build -> uris.add(use(build)));
            }
        }
        return uris;
    }

    private String use(PluginBuild build) {
        Path other = bundles.put(build.uri(), build.bundle());
        if (other != null && !other.equals(build.bundle())) {
            throw new InputException(
                    other + " and " + build.bundle() + " both hold " + build.uri() + "; name one at a time");
        }
        plugins = plugins.with(build);
        return build.uri();
    }

    Hosting hosting(boolean guard) {
        if (guard && noHeap) {
            throw new InputException("--guard needs the heap, which --no-heap turns off");
        }
        return hosting().withGuard(guard);
    }

    Hosting hosting() {
        if (!(timeout >= 0 && timeout <= Integer.MAX_VALUE)) {
            throw new InputException("--timeout takes a number of seconds, not " + Text.number(timeout));
        }
        return Hosting.of(plugins)
                .withHeap(!noHeap)
                .withDistinctContexts(distinctContexts)
                .withTimeout(Duration.ofMillis((long) Math.ceil(timeout * 1000)));
    }
}
