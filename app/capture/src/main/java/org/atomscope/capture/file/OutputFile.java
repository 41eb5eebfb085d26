package org.atomscope.capture.file;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Random;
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

    private OutputFile(Path path, Path target, @Nullable Path temporary, OutputStream stream) {
        this.path = path;
        this.target = target;
        this.temporary = temporary;
        this.stream = stream;
    }

    public static OutputFile create(Path path) throws IOException {
        if (isStandard(path)) {
            return new OutputFile(path, path, null, new FileOutputStream(FileDescriptor.out));
        }
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                return new OutputFile(path, path, null, Files.newOutputStream(path));
            }
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path temporary = target.resolveSibling(".atomscope-" + Long.toHexString(new Random().nextLong()) + ".part");
            return new OutputFile(
                    path, target, temporary, Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW));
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
            throw new IOException(output + " is also the input; choose another name for the output");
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
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw failure(path, e);
            }
            temporary = null;
        }
    }

    /** Throws away what was written, unless it was committed. */
    @Override
    public void close() throws IOException {
        try {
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
