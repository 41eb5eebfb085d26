package org.atomscope.capture.format.reading;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;

/**
 * A file to import.
 *
 * @param file where the bytes are
 * @param origin the path that the user gave, or the empty path for a stream
 * @param name what to call it in messages
 */
public record ImportSource(Path file, Path origin, String name, ImportOptions options) {
    public static boolean isCapture(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Capture.startsCapture(Bytes.wrap(in.readNBytes(8)));
        }
    }

    public Reader text() throws IOException {
        return TextReader.open(Files.newInputStream(file), this::warn);
    }

    public byte[] whole() throws IOException {
        requireSmall();
        return Files.readAllBytes(file);
    }

    public void requireSmall() throws IOException {
        if (Files.size(file) > Limits.BYTES) {
            throw new InputException("a file of this format can have " + (Limits.BYTES >> 20) + " MiB at most");
        }
    }

    public void warn(String warning) {
        options.warnings().accept(Text.printable(name + ": " + warning));
    }

    /** Runs a step whose bad input belongs to a line. */
    public static void atLine(long line, Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            throw atLine(line, e);
        }
    }

    public static InputException atLine(long line, InputException cause) {
        return new InputException("line " + line + ": " + cause.getMessage(), cause);
    }
}
