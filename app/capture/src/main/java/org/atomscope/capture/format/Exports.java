package org.atomscope.capture.format;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Predicate;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.format.json.JsonWriter;
import org.atomscope.capture.format.midi.MidiExport;
import org.atomscope.capture.format.reading.EachEntry;
import org.atomscope.capture.format.turtle.TurtleWriter;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.model.record.CaptureRecord;

/** Writes a capture in another format. */
public final class Exports {
    private static final int BUFFER_SIZE = 64 << 10;

    private Exports() {}

    /** The format that a file's extension asks for. */
    public static FileFormat formatOf(Path out) throws IOException {
        FileFormat format = FileFormat.ofName(out);
        if (format == null) {
            throw new IOException("cannot tell which format to write to " + out
                    + "; end its name in .atomscope, .jsonl, .ttl or .mid");
        }
        return format;
    }

    /** Writes the whole capture in the format of the file's extension. The file appears whole or not at all. */
    public static void convert(Capture capture, Path out) throws IOException {
        convert(capture, formatOf(out), record -> true, out);
    }

    /** Writes the wanted records; as a capture, all of them. The file appears whole or not at all. */
    public static void convert(Capture capture, FileFormat format, Predicate<CaptureRecord> wanted, Path out)
            throws IOException {
        if (format == FileFormat.CAPTURE) {
            try (CaptureWriter writer = CaptureWriter.atomic(out)) {
                EachEntry.of(capture, writer::write);
                writer.finish();
            }
            return;
        }
        try (OutputFile file = OutputFile.create(out)) {
            try {
                write(capture, format, wanted, file.stream());
            } catch (IOException e) {
                throw new IOException("cannot write " + out + ": " + Failures.reason(e), e);
            }
            file.commit();
        }
    }

    /** Writes the wanted records as JSON Lines, Turtle or a MIDI file. The stream is flushed, and left open. */
    public static void write(Capture capture, FileFormat format, Predicate<CaptureRecord> wanted, OutputStream stream)
            throws IOException {
        Output out = new Output(stream, BUFFER_SIZE);
        try {
            switch (format) {
                case JSONL -> capture.read(new JsonWriter(out, capture.catalog(), wanted));
                case TURTLE -> capture.read(new TurtleWriter(out, capture.catalog(), wanted));
                case MIDI -> MidiExport.write(capture, wanted, out);
                default -> throw new IOException("records cannot be written as " + format);
            }
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        out.flush();
    }
}
