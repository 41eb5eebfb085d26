package org.atomscope.capture.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.summary.Summaries;

/** An input as a test sees it: its records and the warnings about it. */
record Imported(List<CaptureRecord> records, List<String> warnings) {
    static Imported file(Path file) throws IOException {
        return file(file, ImportOptions.DEFAULT);
    }

    static Imported file(Path file, ImportOptions options) throws IOException {
        List<String> warnings = new ArrayList<>();
        try (Capture capture = Inputs.open(file, options.withWarnings(warnings::add))) {
            return new Imported(capture.records(0, Integer.MAX_VALUE), warnings);
        }
    }

    static Imported bytes(byte[] bytes, ImportOptions options) throws IOException {
        Path file = Files.write(Files.createTempFile("input", ""), bytes);
        try {
            return file(file, options);
        } finally {
            Files.delete(file);
        }
    }

    static Imported text(String text) throws IOException {
        return bytes(text.getBytes(UTF_8), ImportOptions.DEFAULT);
    }

    static byte[] export(String text, FileFormat format) throws IOException {
        try (CaptureFile file = Inputs.paste(text, ImportOptions.DEFAULT);
                Capture capture = file.open()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Exports.write(capture, format, record -> true, out);
            return out.toByteArray();
        }
    }

    List<String> json() {
        return records.stream().map(AtomNotation::json).toList();
    }

    List<String> summaries() {
        return records.stream().map(Summaries::of).toList();
    }

    /** Each event as "cycle:frame body". */
    List<String> events() {
        return records.stream()
                .map(record ->
                        Summaries.when(record) + " " + record.atom().body().hex())
                .toList();
    }

    /** The value of the first state property whose key ends so. */
    Atom state(String key) {
        return records.stream()
                .filter(record -> record.entry() instanceof StateEntry state
                        && record.space().uri(state.key()).endsWith(key))
                .findFirst()
                .orElseThrow()
                .atom();
    }
}
