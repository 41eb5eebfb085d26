package org.atomscope.capture.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.atomscope.capture.NativeFiles;
import org.atomscope.model.ByteReader;
import org.atomscope.model.Bytes;
import org.atomscope.model.internal.Spelling;
import org.atomscope.model.record.PluginDescription;
import org.jspecify.annotations.Nullable;

/** The plugins on a search path, the examples, and chosen builds. Only their Turtle is read, by the runner. Safe across threads. */
public final class Plugins {
    /** What a chooser shows of a plugin. Texts that the plugin does not give are empty. */
    public record Listing(String uri, String name, String category, String author, int messagePorts) {}

    /** An installed preset. Its label is empty if it has none. */
    public record Preset(String uri, String label) {}

    /** What the runner printed: its answer, and lilv's complaints. */
    record Answer(boolean succeeded, Bytes output, List<String> complaints) {
        Bytes orFail(String failure) throws IOException {
            if (!succeeded) {
                throw new IOException(failure);
            }
            return output;
        }

        /** Fails with the place and cause, if lilv gave up on a Turtle file. */
        void requireValidTurtle() throws IOException {
            if (complaints.stream().anyMatch(line -> line.matches("lilv_\\w+\\(\\): error: Error (load|read)ing .*"))) {
                throw new IOException("the plugin's Turtle cannot be read: "
                        + complaints.get(0).replaceFirst("^.*?error: ", ""));
            }
        }
    }

    private static final String BUNDLES = "ATOMSCOPE_BUNDLES";

    private static final String LIBRARY_COPY = "ATOMSCOPE_LIBRARY_COPY";

    private final @Nullable String searchPath;
    private final String libraryCopy;
    private final Map<String, Path> bundles;
    private final Map<String, FoundPlugin> described = new ConcurrentHashMap<>();

    private Plugins(@Nullable String searchPath, Map<String, Path> bundles, String libraryCopy) {
        this.libraryCopy = libraryCopy;
        this.bundles = bundles;
        this.searchPath = searchPath;
    }

    /** Those on {@code LV2_PATH}, which the system property {@code atomscope.lv2path} overrides. */
    public static Plugins installed() {
        return new Plugins(System.getProperty("atomscope.lv2path", System.getenv("LV2_PATH")), Map.of(), "");
    }

    /** Those in these folders, which are separated as in {@code LV2_PATH}. */
    public static Plugins on(String searchPath) {
        return new Plugins(searchPath, Map.of(), "");
    }

    /** The same plugins, but this URI stands for the build in its bundle, whatever is installed. */
    public Plugins with(PluginBuild build) {
        Map<String, Path> chosen = new TreeMap<>(bundles);
        chosen.put(build.uri(), build.bundle());
        return new Plugins(searchPath, chosen, libraryCopy);
    }

    /** The same plugins, but the runner loads this copy wherever it would load that library. */
    public Plugins withLibraryCopy(Path library, Path copy) {
        return new Plugins(searchPath, bundles, library + "\n" + copy);
    }

    /** The encoded description of the plugin in a bundle that a host has loaded. */
    public static byte[] describeBundle(String bundle, String uri) throws IOException {
        return installed()
                .ask(List.of("describe", bundle, uri))
                .orFail("the bundle " + bundle + " does not describe " + uri)
                .toArray();
    }

    /** All of them, by name. With many installed this takes seconds. */
    public List<Listing> list() throws IOException {
        ByteReader in = new ByteReader(ask(List.of("list")).orFail("the installed plugins cannot be listed"));
        List<Listing> listings = new ArrayList<>();
        while (in.remaining() > 0) {
            listings.add(new Listing(in.string(), in.string(), in.string(), in.string(), in.i32()));
        }
        listings.sort(Comparator.comparing(Listing::name, String.CASE_INSENSITIVE_ORDER));
        return listings;
    }

    /** Fails with one line if there is no such plugin. */
    public PluginDescription describe(String uri) throws IOException {
        return find(uri).description();
    }

    /** Likewise, with what else a host must know. */
    public FoundPlugin find(String uri) throws IOException {
        FoundPlugin plugin = described.get(uri);
        if (plugin == null) {
            Answer answer = ask(List.of("inspect", uri));
            answer.requireValidTurtle();
            if (!answer.succeeded()) {
                throw missing(uri);
            }
            plugin = FoundPlugin.decode(answer.output());
            described.put(uri, plugin);
        }
        return plugin;
    }

    /** The plugin's installed presets, in the order of their URIs. */
    public List<Preset> presets(String uri) throws IOException {
        ByteReader in =
                new ByteReader(ask(List.of("presets", uri)).orFail("the presets of " + uri + " cannot be listed"));
        List<Preset> presets = new ArrayList<>();
        while (in.remaining() > 0) {
            presets.add(new Preset(in.string(), in.string()));
        }
        presets.sort(Comparator.comparing(Preset::uri));
        return presets;
    }

    /** Why a URI that was looked for is not here, with those that may have been meant. */
    IOException missing(String uri) throws IOException {
        Path bundle = bundles.get(uri);
        if (bundle != null) {
            return new IOException("the bundle " + bundle + " does not describe " + uri);
        }
        ByteReader in = new ByteReader(ask(List.of("uris")).output());
        Set<String> known = new TreeSet<>();
        while (in.remaining() > 0) {
            known.add(in.string());
        }
        return new IOException("no plugin " + uri + " was found "
                + (searchPath == null ? "in the usual folders, and LV2_PATH is not set" : "on LV2_PATH")
                + Spelling.suggestion(uri, known));
    }

    /** Makes a process look for plugins where this object does. */
    public ProcessBuilder searching(ProcessBuilder process) {
        if (searchPath != null) {
            String folders = Arrays.stream(searchPath.split(File.pathSeparator))
                    .filter(folder -> !folder.isEmpty())
                    .map(Plugins::absolute)
                    .distinct()
                    .collect(Collectors.joining(File.pathSeparator));
            process.environment().put("LV2_PATH", folders);
        }
        process.environment().put(LIBRARY_COPY, libraryCopy);
        process.environment().remove(BUNDLES);
        bundles.forEach(
                (uri, bundle) -> process.environment().merge(BUNDLES, uri + " " + bundle + "\n", String::concat));
        return process;
    }

    /** Lilv expands {@code ~} and variables, but cannot load from a relative path. */
    private static String absolute(String folder) {
        return folder.startsWith("~") || folder.startsWith("$")
                ? folder
                : Path.of(folder).toAbsolutePath().normalize().toString();
    }

    Answer ask(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, NativeFiles.find().runner().toString());
        Process process = searching(new ProcessBuilder(command)).start();
        process.getOutputStream().close();
        try (InputStream output = process.getInputStream();
                BufferedReader errors = process.errorReader(UTF_8)) {
            // Read side by side, since the runner stops when either pipe is full.
            FutureTask<List<String>> complaints =
                    new FutureTask<>(() -> errors.lines().toList());
            new Thread(complaints, "atomscope-lilv").start();
            byte[] answer = output.readAllBytes();
            return new Answer(process.waitFor() == 0, Bytes.wrap(answer), complaints.get());
        } catch (ExecutionException e) {
            throw new IOException("the runner's answer cannot be read", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the search for plugins was cancelled");
        }
    }
}
