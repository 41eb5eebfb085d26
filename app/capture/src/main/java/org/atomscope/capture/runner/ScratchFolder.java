package org.atomscope.capture.runner;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A private temporary folder, deleted with all that is in it on closing. */
public final class ScratchFolder implements Closeable {
    /** The path of a Unix socket has room for 107 bytes. */
    private static final int LONGEST_PARENT = 60;

    private final Path path;

    private ScratchFolder(Path path) {
        this.path = path;
    }

    public static ScratchFolder create() throws IOException {
        Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        boolean fits = parent.toString().length() <= LONGEST_PARENT;
        return new ScratchFolder(Files.createTempDirectory(fits ? parent : Path.of("/tmp"), "atomscope-run-"));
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
