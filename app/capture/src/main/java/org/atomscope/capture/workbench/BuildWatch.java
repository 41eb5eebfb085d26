package org.atomscope.capture.workbench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.atomscope.capture.plugin.PluginBuild;
import org.jspecify.annotations.Nullable;

/** Tells when a plugin's library or Turtle has changed, and the build has settled. One thread at a time may ask. */
public final class BuildWatch {
    /** How long the files must stay as they are. A linker, and the copy into the bundle after it, are quicker. */
    public static final Duration SETTLE = Duration.ofMillis(300);

    private static final int TURTLE_DEPTH = 2;

    private PluginBuild build;
    private Map<Path, Version> reported;
    private Map<Path, Version> seen;
    private long seenAt;

    private record Version(
            long size, FileTime modified, @Nullable Object identity) {}

    /** The files as they are now are no change. */
    public BuildWatch(PluginBuild build) {
        this.build = build;
        this.reported = versions();
        this.seen = reported;
    }

    /** Goes on with the library that the new Turtle names. */
    public void follow(PluginBuild next) {
        if (!next.equals(build)) {
            build = next;
            reported = versions();
            seen = reported;
        }
    }

    /** True once for each change. A bundle without its manifest, or without any library, is still being built. */
    public boolean hasSettledChange(long nanoTime) {
        Map<Path, Version> now = versions();
        if (!now.equals(seen)) {
            seen = now;
            seenAt = nanoTime;
        }
        boolean whole = now.containsKey(build.bundle().resolve("manifest.ttl"))
                && now.keySet().stream().anyMatch(file -> !isTurtle(file));
        if (!whole || now.equals(reported) || nanoTime - seenAt < SETTLE.toNanos()) {
            return false;
        }
        reported = now;
        return true;
    }

    private Map<Path, Version> versions() {
        Map<Path, Version> versions = new HashMap<>();
        try (Stream<Path> files = Files.walk(build.bundle(), TURTLE_DEPTH)) {
            Stream<Path> inBundle =
                    files.filter(file -> isTurtle(file) || (file.toString().endsWith(".so") && !hasLibrary()));
            for (Path file : Stream.concat(inBundle, Stream.ofNullable(build.library()))
                    .filter(Files::exists)
                    .toList()) {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                versions.put(file, new Version(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey()));
            }
            return versions;
        } catch (IOException | UncheckedIOException beingReplaced) {
            return Map.of();
        }
    }

    private boolean hasLibrary() {
        Path library = build.library();
        return library != null && Files.exists(library);
    }

    private static boolean isTurtle(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".ttl");
    }
}
