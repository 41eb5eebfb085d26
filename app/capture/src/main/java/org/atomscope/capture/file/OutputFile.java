package org.atomscope.capture.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Random;
import org.atomscope.capture.BadFileException;
import org.atomscope.capture.Failures;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all. It is written under another name, and takes its place on {@link #commit()}.
 * The path {@code -} is standard output; that, a pipe and a device are written directly.
 */
public final class OutputFile implements Closeable {
    private final Path path;
    private final Path target;
    private final OutputStream stream;
    private @Nullable Path temporary;
    private @Nullable WriteLock lock;

    private OutputFile(Path path, Path target, OutputStream stream) {
        this.path = path;
        this.target = target;
        this.stream = stream;
    }

    /** Fails if another Atomscope is writing to that path. */
    public static OutputFile create(Path path) throws IOException {
        if (isStandard(path)) {
            return new OutputFile(path, path, new StandardOutput());
        }
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                return new OutputFile(path, path, Files.newOutputStream(path));
            }
            Path target = Files.exists(path)
                    ? path.toRealPath()
                    : path.toAbsolutePath().resolveSibling(".").toRealPath().resolve(path.getFileName());
            WriteLock lock = WriteLock.take(target);
            try {
                return beside(path, target, lock);
            } catch (IOException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    private static OutputFile beside(Path path, Path target, WriteLock lock) throws IOException {
        Path temporary = target.resolveSibling(".atomscope-" + Long.toHexString(new Random().nextLong()) + ".part");
        try {
            // For Ctrl-C. Java deletes it after the shutdown hooks, which may still complete it.
            temporary.toFile().deleteOnExit();
        } catch (IllegalStateException e) {
            throw new IOException("the program is ending", e);
        }
        OutputFile file = new OutputFile(path, target, Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW));
        file.temporary = temporary;
        file.lock = lock;
        lock.extendTo(temporary);
        return file;
    }

    /** A new file for the same path, which takes over the right to write there. */
    OutputFile successor() throws IOException {
        try {
            OutputFile next = beside(path, target, Objects.requireNonNull(lock));
            lock = null;
            return next;
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Whether a path is {@code -}, which stands for standard input or output. */
    public static boolean isStandard(Path path) {
        return path.toString().equals("-");
    }

    /** Fails if writing to {@code output} would replace {@code input}, under whatever name. */
    public static void requireDifferent(Path input, Path output) throws IOException {
        if (!isStandard(output)
                && Files.isRegularFile(output)
                && Files.exists(input)
                && Files.isSameFile(input, output)) {
            throw new BadFileException(output, " is also the input; choose another name for the output");
        }
    }

    /** Not buffered. */
    public OutputStream stream() {
        return stream;
    }

    /** Puts the file in its place. It may still be written to, for those who read it while it grows. */
    public void commit() throws IOException {
        if (temporary != null) {
            try {
                Objects.requireNonNull(lock).moveIntoPlace(temporary);
            } catch (IOException e) {
                throw failure(path, e);
            }
            temporary = null;
        }
    }

    /** Throws away what was written, unless it was committed. */
    @Override
    public void close() throws IOException {
        WriteLock held = lock;
        lock = null;
        try (held) {
            if (!isStandard(path)) {
                stream.close();
            }
        } finally {
            if (temporary != null) {
                Files.deleteIfExists(temporary);
            }
        }
    }

    static IOException failure(Path path, IOException cause) {
        return new IOException("cannot write " + path + ": " + Failures.reason(cause), cause);
    }
}
