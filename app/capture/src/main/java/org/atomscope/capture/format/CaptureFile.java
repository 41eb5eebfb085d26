package org.atomscope.capture.format;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.capture.file.Capture;

/** An input as a capture on disk: the input itself, or a temporary file that {@link #close()} deletes. */
public final class CaptureFile implements Closeable {
    private final Path path;
    private final String name;
    private final boolean temporary;

    private CaptureFile(Path path, String name, boolean temporary) {
        this.path = path;
        this.name = name;
        this.temporary = temporary;
    }

    static CaptureFile of(Path path) {
        return new CaptureFile(path, path.toString(), false);
    }

    /** An empty file, in a folder that only its owner can read. */
    static CaptureFile temporary(String name) throws IOException {
        Path folder = Files.createTempDirectory("atomscope-");
        Path path = folder.resolve("import.atomscope");
        folder.toFile().deleteOnExit();
        path.toFile().deleteOnExit();
        return new CaptureFile(Files.createFile(path), name, true);
    }

    public Path path() {
        return path;
    }

    /** What to call the input in messages. */
    public String name() {
        return name;
    }

    /** The capture stays readable after this file is closed. */
    public Capture open() throws IOException {
        return Capture.open(path, name);
    }

    @Override
    public void close() {
        // Where an open file cannot be deleted, it goes when the program ends.
        if (temporary && path.toFile().delete()) {
            path.resolveSibling("").toFile().delete();
        }
    }
}
