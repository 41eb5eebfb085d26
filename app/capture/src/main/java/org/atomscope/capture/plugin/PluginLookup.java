package org.atomscope.capture.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.capture.NativeFiles;
import org.atomscope.model.ByteReader;

/**
 * Finds what a user means by a plugin: a URI, a bundle, a library in a bundle, or a folder with bundles somewhere below
 * it. Only Turtle is read, and no plugin's code runs. What cannot be found is an {@link IOException} of one line.
 */
public final class PluginLookup {
    private static final String MANIFEST = "manifest.ttl";
    private static final Pattern URI = Pattern.compile("(?!file:)[A-Za-z][A-Za-z0-9+.-]+:.+");
    private static final byte[] ELF = {0x7F, 'E', 'L', 'F'};
    private static final int MAX_DEPTH = 12;
    private static final int MAX_FILES = 500_000;

    private PluginLookup() {}

    /** Whether a name has the form of a URI, and is not also that of a file. */
    public static boolean isUri(String name) {
        return URI.matcher(name).matches() && !Files.exists(pathOf(name));
    }

    /** The URIs that a name stands for. A URI is taken as it is, whether or not it is installed. */
    public static List<String> uris(Plugins plugins, String name) throws IOException {
        return isUri(name)
                ? List.of(name)
                : all(plugins, name).stream().map(PluginBuild::uri).toList();
    }

    /** Whether a name is that of a plugin, rather than of a capture, a preset's folder or another file to open. */
    public static boolean namesPlugin(String name) throws IOException {
        Path path = pathOf(name);
        if (Files.isDirectory(path)) {
            List<Path> bundles = bundlesBelow(path);
            return !bundles.equals(List.of(path.toRealPath()))
                    || (NativeFiles.available() && !builds(ask(bundles)).isEmpty());
        }
        return Files.exists(path)
                ? isLibrary(path)
                : isUri(name) || (name.indexOf('#') > 0 && Files.exists(pathOf(name.substring(0, name.indexOf('#')))));
    }

    /** The only plugin that a name stands for. If there are several, the failure lists them. */
    public static PluginBuild one(Plugins plugins, String name) throws IOException {
        List<PluginBuild> builds = all(plugins, name);
        if (builds.size() > 1) {
            throw new IOException(name + " holds " + builds.size() + " plugins; choose one as '" + name + "#"
                    + shortName(builds.get(0), builds) + "': "
                    + builds.stream().map(PluginBuild::uri).collect(Collectors.joining(", ")));
        }
        return builds.get(0);
    }

    /**
     * Every plugin that a name stands for, by URI; at least one. Of several builds of one URI, the newest counts. A path
     * may be followed by {@code #} and a URI, or the end of one, to choose among its plugins.
     */
    public static List<PluginBuild> all(Plugins plugins, String name) throws IOException {
        if (Files.exists(pathOf(name)) && !name.isEmpty()) {
            return at(pathOf(name));
        }
        for (int mark = name.indexOf('#', 1); mark > 0; mark = name.indexOf('#', mark + 1)) {
            Path path = pathOf(name.substring(0, mark));
            if (Files.exists(path)) {
                return List.of(choose(at(path), name.substring(mark + 1), path));
            }
        }
        if (!isUri(name) && name.contains("/")) {
            throw new NoSuchFileException(name);
        }
        List<PluginBuild> installed = builds(plugins.ask(List.of("locate", name)));
        if (installed.isEmpty()) {
            throw plugins.missing(name);
        }
        return installed;
    }

    /** The name by which {@link #one} finds this very build again. */
    public static String nameOf(PluginBuild build) {
        return build.bundle() + "#" + build.uri();
    }

    private static PluginBuild choose(List<PluginBuild> builds, String wanted, Path path) throws IOException {
        List<PluginBuild> exact =
                builds.stream().filter(build -> build.uri().equals(wanted)).toList();
        List<PluginBuild> fitting = exact.isEmpty() ? endingIn(wanted, builds) : exact;
        if (fitting.size() != 1) {
            List<String> uris = (fitting.isEmpty() ? builds : fitting)
                    .stream().map(PluginBuild::uri).toList();
            throw new IOException(path + " holds " + (fitting.isEmpty() ? "no plugin " : "several plugins that end in ")
                    + wanted + "; choose among " + String.join(", ", uris));
        }
        return fitting.get(0);
    }

    /** Those whose URI ends in these words. */
    private static List<PluginBuild> endingIn(String end, List<PluginBuild> builds) {
        Pattern words = Pattern.compile(".*[/#:]" + Pattern.quote(end));
        return builds.stream()
                .filter(build -> words.matcher(build.uri()).matches())
                .toList();
    }

    private static String shortName(PluginBuild build, List<PluginBuild> all) {
        String last = build.uri().replaceFirst(".*[/#:](?=.)", "");
        return endingIn(last, all).size() == 1 ? last : build.uri();
    }

    private static Path pathOf(String name) {
        String local = name.replaceFirst("^file:(//)?(?=/)", "");
        return Path.of(
                local.equals(name)
                        ? name
                        : URLDecoder.decode(
                                local.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8));
    }

    private static List<PluginBuild> at(Path path) throws IOException {
        boolean folder = Files.isDirectory(path);
        List<Path> bundles = folder ? bundlesBelow(path) : List.of(bundleAround(path));
        Plugins.Answer answer = ask(bundles);
        Map<String, PluginBuild> newest = new TreeMap<>();
        for (PluginBuild build : builds(answer)) {
            if (folder || path.toString().endsWith(".ttl") || isBuiltFrom(build, path)) {
                newest.merge(build.uri(), build, (known, other) -> builtAt(other) > builtAt(known) ? other : known);
            }
        }
        if (newest.isEmpty()) {
            answer.requireValidTurtle();
            throw new IOException(
                    !folder
                            ? path + " is not the lv2:binary of any plugin in "
                                    + bundles.get(0).resolve(MANIFEST)
                            : bundles.isEmpty()
                                    ? path + " holds no LV2 bundle: no folder in it has a " + MANIFEST
                                    : path + " holds no plugin: no " + MANIFEST + " in it names an lv2:Plugin");
        }
        return List.copyOf(newest.values());
    }

    private static boolean isBuiltFrom(PluginBuild build, Path file) throws IOException {
        Path library = build.library();
        return library != null && Files.exists(library) && Files.isSameFile(library, file);
    }

    /** 0 for a bundle with no library, as a source folder is. */
    private static long builtAt(PluginBuild build) {
        Path library = build.library();
        return library == null ? 0 : library.toFile().lastModified();
    }

    private static boolean isLibrary(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(ELF.length), ELF);
        }
    }

    /** A library may lie in a folder of its bundle, and may be a link into the bundle or out of it. */
    private static Path bundleAround(Path file) throws IOException {
        for (Path place : List.of(file.toAbsolutePath().normalize(), file.toRealPath())) {
            for (Path folder = place.getParent(); folder != null; folder = folder.getParent()) {
                if (isBundle(folder)) {
                    return folder.toRealPath();
                }
            }
        }
        throw new IOException(file + " lies in no LV2 bundle: there is no " + MANIFEST + " beside it");
    }

    private static boolean isBundle(Path folder) {
        return Files.isRegularFile(folder.resolve(MANIFEST));
    }

    /** Hidden folders are passed over, and a link is followed only if it leads straight to a bundle. */
    private static List<Path> bundlesBelow(Path folder) throws IOException {
        Path root = folder.toRealPath();
        Set<Path> bundles = new TreeSet<>();
        Files.walkFileTree(root, Set.of(), MAX_DEPTH, new SimpleFileVisitor<>() {
            private int files;

            @Override
            public FileVisitResult preVisitDirectory(Path each, BasicFileAttributes attributes) {
                if (!each.equals(root) && String.valueOf(each.getFileName()).startsWith(".")) {
                    return FileVisitResult.SKIP_SUBTREE;
                } else if (isBundle(each)) {
                    bundles.add(each);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path each, BasicFileAttributes attributes) throws IOException {
                if (++files > MAX_FILES) {
                    throw new IOException(
                            folder + " holds too many files to search; name a folder nearer to the bundle");
                } else if (attributes.isSymbolicLink() && isBundle(each)) {
                    bundles.add(each.toRealPath());
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path each, IOException failure) throws IOException {
                if (each.equals(root)) {
                    throw failure;
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return List.copyOf(bundles);
    }

    private static Plugins.Answer ask(List<Path> bundles) throws IOException {
        return Plugins.installed()
                .ask(Stream.concat(Stream.of("bundles"), bundles.stream().map(Path::toString))
                        .toList());
    }

    private static List<PluginBuild> builds(Plugins.Answer answer) throws IOException {
        ByteReader in = new ByteReader(answer.orFail("the plugin's Turtle cannot be read"));
        List<PluginBuild> builds = new ArrayList<>();
        while (in.remaining() > 0) {
            String uri = in.string();
            Path bundle = Path.of(in.string());
            String library = in.string();
            builds.add(new PluginBuild(uri, bundle, library.isEmpty() ? null : Path.of(library)));
        }
        return builds;
    }
}
