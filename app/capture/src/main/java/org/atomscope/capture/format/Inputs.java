package org.atomscope.capture.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.model.Bytes;

/**
 * Opens a capture, or a file of any format that can be imported, told by its content. The path may be a pipe, or {@code
 * -} for standard input. Bad input is an {@link IOException} with one line that names the place and the cause.
 */
public final class Inputs {
    private Inputs() {}

    public static Capture open(Path input) throws IOException {
        return open(input, ImportOptions.DEFAULT);
    }

    public static Capture open(Path input, ImportOptions options) throws IOException {
        try (CaptureFile file = asCapture(input, options)) {
            return file.open();
        }
    }

    public static CaptureFile asCapture(Path input) throws IOException {
        return asCapture(input, ImportOptions.DEFAULT);
    }

    public static CaptureFile asCapture(Path input, ImportOptions options) throws IOException {
        if (OutputFile.isStandard(input)) {
            return read(System.in, "standard input", options);
        }
        if (Files.isDirectory(input)) {
            return Import.folder(input, options);
        }
        if (!Files.isRegularFile(input)) {
            try (InputStream pipe = Files.newInputStream(input)) {
                return read(pipe, input.toString(), options);
            }
        }
        return ImportSource.isCapture(input) ? CaptureFile.of(input) : Import.file(input, options);
    }

    /** Imports text in any of the formats, as from the clipboard. */
    public static CaptureFile paste(String text, ImportOptions options) throws IOException {
        return Import.text(text, options);
    }

    /** A stream can be read only once, so it goes to a file first. */
    static CaptureFile read(InputStream stream, String name, ImportOptions options) throws IOException {
        byte[] start = stream.readNBytes(FileStart.LENGTH);
        boolean capture = Capture.startsCapture(Bytes.wrap(start));
        if (!capture) {
            // Refuses an endless stream of something else before it fills the disk.
            Importers.choose(start, Path.of(""), name, options);
        }
        CaptureFile copy = CaptureFile.temporary(name);
        try (OutputStream out = Files.newOutputStream(copy.path())) {
            out.write(start);
            stream.transferTo(out);
        } catch (IOException e) {
            copy.close();
            throw e;
        }
        if (capture) {
            return copy;
        }
        try (copy) {
            return Import.run(new ImportSource(copy.path(), Path.of(""), name, options));
        }
    }
}
