package org.atomscope.capture.format;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;

/**
 * A file to import.
 *
 * @param file where the bytes are
 * @param origin the path that the user gave, or the empty path for a stream
 * @param name what to call it in messages
 */
record Source(Path file, Path origin, String name, ImportOptions options) {
    Reader text() throws IOException {
        return TextReader.open(Files.newInputStream(file), this::warn);
    }

    byte[] whole() throws IOException {
        requireSmall();
        return Files.readAllBytes(file);
    }

    void requireSmall() throws IOException {
        if (Files.size(file) > Limits.BYTES) {
            throw new InputException("a file of this format can have " + (Limits.BYTES >> 20) + " MiB at most");
        }
    }

    void warn(String warning) {
        options.warnings().accept(Text.printable(name + ": " + warning));
    }

    /** Runs a step whose bad input belongs to a line. */
    static void atLine(long line, Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            throw atLine(line, e);
        }
    }

    static InputException atLine(long line, InputException cause) {
        return new InputException("line " + line + ": " + cause.getMessage(), cause);
    }
}
