package org.atomscope.capture.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.atomscope.capture.BadFileException;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.model.InputException;

/** Turns a file of another format into a capture. It stands apart so that opening a capture loads no importer. */
final class Import {
    private Import() {}

    static CaptureFile file(Path input, ImportOptions options) throws IOException {
        return run(new ImportSource(input, input, input.toString(), options));
    }

    static CaptureFile text(String text, ImportOptions options) throws IOException {
        return Inputs.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "the pasted text", options);
    }

    /** Hosts save a state or a preset as a folder with a manifest and one other Turtle file. */
    static CaptureFile folder(Path folder, ImportOptions options) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> turtle = files.filter(file -> FileFormat.ofName(file) == FileFormat.TURTLE
                            && !file.endsWith("manifest.ttl")
                            && Files.isRegularFile(file))
                    .toList();
            if (turtle.size() != 1 || !Files.exists(folder.resolve("manifest.ttl"))) {
                throw new BadFileException(folder, " is a folder, not a file");
            }
            return file(turtle.get(0), options);
        }
    }

    static CaptureFile run(ImportSource source) throws IOException {
        Importer importer;
        try (InputStream in = Files.newInputStream(source.file())) {
            importer =
                    Importers.choose(in.readNBytes(FileStart.LENGTH), source.origin(), source.name(), source.options());
        }
        if (source.options().uriTable() != null && !importer.options().contains(Importer.Option.URI_TABLE)) {
            source.warn("the table of URIs is not used for " + importer.title());
        }
        CaptureFile result = CaptureFile.temporary(source.name());
        boolean done = false;
        try (CaptureFile spool = CaptureFile.temporary(source.name());
                CaptureBuilder capture = new CaptureBuilder(source, spool.path())) {
            importer.read(source, capture);
            capture.writeTo(result.path());
            done = true;
            return result;
        } catch (InputException e) {
            throw new BadFileException(source.name(), ": " + e.getMessage());
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } finally {
            if (!done) {
                result.close();
            }
        }
    }
}
