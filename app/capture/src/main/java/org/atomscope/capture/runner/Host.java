package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.model.Text;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.uri.Lv2;

/** The runner, as a {@link Script} sees it. */
public final class Host {
    /** The least room that a message port gets. */
    public static final int MIN_CAPACITY = 64 << 10;

    /** The most room that a message port gets, unless the plugin asks for more. */
    public static final int MAX_CAPACITY = 64 << 20;

    /** The longest cycle, in frames. */
    public static final int MAX_BLOCK = 1 << 20;

    private static final String EXT = "http://lv2plug.in/ns/ext/";
    private static final int MAX_NOTES = 20;

    /** Those of offer.c, those that the tap adds, and those that ask nothing of a host like this one. */
    private static final Set<String> FEATURES = Set.of(
            EXT + "urid#map",
            EXT + "urid#unmap",
            EXT + "worker#schedule",
            EXT + "options#options",
            Lv2.LOG + "log",
            Lv2.STATE + "loadDefaultState",
            Lv2.STATE + "threadSafeRestore",
            Lv2.STATE + "mapPath",
            Lv2.STATE + "makePath",
            Lv2.STATE + "freePath",
            EXT + "buf-size#boundedBlockLength",
            EXT + "buf-size#fixedBlockLength",
            EXT + "buf-size#coarseBlockLength",
            EXT + "buf-size#powerOf2BlockLength",
            EXT + "uri-map",
            EXT + "uri-unmap",
            EXT + "event",
            EXT + "atom",
            Lv2.ATOM + "blobSupport",
            Lv2.ATOM + "BlobSupport",
            EXT + "port-props#supportsStrictBounds",
            Lv2.CORE + "hardRTCapable",
            Lv2.CORE + "inPlaceBroken",
            Lv2.CORE + "isLive");

    /**
     * What an instance is told when it is made.
     *
     * @param capacity the room that its message ports should have; it is brought within the limits
     */
    public record Setup(double rate, int minBlock, int maxBlock, long capacity) {}

    private final RunnerLink link;
    private final RunnerUris uris;
    private final Map<String, Long> notes = new LinkedHashMap<>();
    private int instances;

    Host(RunnerLink link, boolean distinctContexts) {
        this.link = link;
        this.uris = new RunnerUris(link, distinctContexts);
    }

    /** The description of a plugin that the runner can host; else one line that says why not. */
    public static PluginDescription find(Plugins plugins, String uri) throws IOException {
        PluginDescription plugin = plugins.describe(uri);
        for (String feature : plugin.requiredFeatures()) {
            if (!FEATURES.contains(feature)) {
                throw new IOException(uri + " requires the feature " + feature + ", which the runner lacks");
            }
        }
        return plugin;
    }

    /** Makes an instance and connects its ports. It is not yet active. */
    public HostedPlugin instantiate(PluginDescription plugin, Setup setup) throws IOException {
        int capacity = (int) Math.min(Math.max(setup.capacity(), MIN_CAPACITY), MAX_CAPACITY) & -8;
        link.send(
                Command.INSTANTIATE,
                out -> out.string(plugin.uri())
                        .f64(setup.rate())
                        .i32(setup.minBlock())
                        .i32(setup.maxBlock())
                        .i32(capacity));
        InstanceLink instance = new InstanceLink(link, instances++);
        if (link.readInt() == 0) {
            throw new IOException(plugin.uri() + " could not be loaded, or its instantiate() failed");
        }
        return new HostedPlugin(plugin, instance, uris, setup.maxBlock(), capacity, this::note);
    }

    /** If the runner is under a debugger, has it stop there just before the next {@code run()}, and returns true. */
    public boolean breakBeforeNextRun() {
        link.send(Command.BREAK);
        return link.readInt() != 0;
    }

    /** Keeps a line for the user. Repeats are counted. */
    public void note(String line) {
        if (notes.size() < MAX_NOTES || notes.containsKey(line)) {
            notes.merge(line, 1L, Long::sum);
        }
    }

    void endCycle() {
        link.send(Command.END_CYCLE);
    }

    List<String> notes() {
        List<String> lines = new ArrayList<>();
        notes.forEach((line, count) ->
                lines.add(Text.printable(count == 1 ? line : line + " (" + Text.count(count, "time") + ")")));
        return lines;
    }
}
