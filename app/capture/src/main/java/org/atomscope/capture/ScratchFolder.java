package org.atomscope.capture;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A private temporary folder, deleted with all that is in it on closing. */
public final class ScratchFolder implements Closeable {
    /** The path of a Unix socket has room for 107 bytes. */
    private static final int LONGEST_PARENT = 50;

    private static final String PREFIX = "atomscope-run-";
    private static final Pattern NAME = Pattern.compile(PREFIX + "(\\d{1,9})-\\d+");
    private static final AtomicBoolean SWEPT = new AtomicBoolean();

    private final Path path;

    private ScratchFolder(Path path) {
        this.path = path;
    }

    public static ScratchFolder create() throws IOException {
        Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        boolean fits = parent.toString().length() <= LONGEST_PARENT;
        Path path = Files.createTempDirectory(
                fits ? parent : Path.of("/tmp"),
                PREFIX + ProcessHandle.current().pid() + "-");
        if (!SWEPT.getAndSet(true)) {
            sweep(path);
        }
        return new ScratchFolder(path);
    }

    /** Deletes the folders of this user's processes that were killed. */
    private static void sweep(Path own) {
        try (DirectoryStream<Path> others = Files.newDirectoryStream(own.resolveSibling("."), PREFIX + "*")) {
            for (Path other : others) {
                Matcher name = NAME.matcher(other.getFileName().toString());
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
                        && Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
                    new ScratchFolder(other).close();
                }
            }
        } catch (IOException | UncheckedIOException | DirectoryIteratorException e) {
            // Another process sweeps too, or the next one will.
        }
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(path)) {
            try (Stream<Path> files = Files.walk(path)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
