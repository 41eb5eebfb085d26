package org.atomscope.capture.runner;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.atomscope.model.ByteReader;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.PluginDescription;
import org.jspecify.annotations.Nullable;

/** The plugins on a search path, and the examples. Only their Turtle is read, by the runner. Safe across threads. */
public final class Plugins {
    /** What a chooser shows of a plugin. Texts that the plugin does not give are empty. */
    public record Listing(String uri, String name, String category, String author, int messagePorts) {}

    private final @Nullable String searchPath;
    private final Map<String, PluginDescription> described = new ConcurrentHashMap<>();

    private Plugins(@Nullable String searchPath) {
        this.searchPath = searchPath;
    }

    /** Those on {@code LV2_PATH}, which the system property {@code atomscope.lv2path} overrides. */
    public static Plugins installed() {
        return new Plugins(System.getProperty("atomscope.lv2path", System.getenv("LV2_PATH")));
    }

    /** Those in these folders, which are separated as in {@code LV2_PATH}. */
    public static Plugins on(String searchPath) {
        return new Plugins(searchPath);
    }

    /** The encoded description of the plugin in a bundle that a host has loaded. */
    public static byte[] describeBundle(String bundle, String uri) throws IOException {
        return installed().ask("the bundle " + bundle + " does not describe " + uri, "describe", bundle, uri);
    }

    /** All of them, by name. With many installed this takes seconds. */
    public List<Listing> list() throws IOException {
        ByteReader in = new ByteReader(Bytes.wrap(ask("the installed plugins cannot be listed", "list")));
        List<Listing> listings = new ArrayList<>();
        while (in.remaining() > 0) {
            listings.add(new Listing(in.string(), in.string(), in.string(), in.string(), in.i32()));
        }
        listings.sort(Comparator.comparing(Listing::name, String.CASE_INSENSITIVE_ORDER));
        return listings;
    }

    /** Fails with one line if there is no such plugin. */
    public PluginDescription describe(String uri) throws IOException {
        PluginDescription description = described.get(uri);
        if (description == null) {
            String missing = "no plugin " + uri + " was found "
                    + (searchPath == null ? "in the usual folders, and LV2_PATH is not set" : "on LV2_PATH");
            description = PluginDescription.decode(Bytes.wrap(ask(missing, "describe", uri)));
            described.put(uri, description);
        }
        return description;
    }

    /** Makes a process look for plugins where this object does. */
    ProcessBuilder searching(ProcessBuilder process) {
        if (searchPath != null) {
            String folders = Arrays.stream(searchPath.split(File.pathSeparator))
                    .filter(folder -> !folder.isEmpty())
                    .map(Plugins::absolute)
                    .distinct()
                    .collect(Collectors.joining(File.pathSeparator));
            process.environment().put("LV2_PATH", folders);
        }
        return process;
    }

    /** Lilv expands {@code ~} and variables, but cannot load from a relative path. */
    private static String absolute(String folder) {
        return folder.startsWith("~") || folder.startsWith("$")
                ? folder
                : Path.of(folder).toAbsolutePath().normalize().toString();
    }

    private byte[] ask(String failure, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, NativeFiles.find().runner().toString());
        Process process = searching(new ProcessBuilder(command))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        process.getOutputStream().close();
        try (InputStream output = process.getInputStream()) {
            byte[] answer = output.readAllBytes();
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(failure);
            }
            return answer;
        }
    }
}
