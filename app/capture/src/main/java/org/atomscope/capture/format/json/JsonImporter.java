package org.atomscope.capture.format.json;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.capture.format.reading.RecordImport;

/** Records as JSON Lines. */
public final class JsonImporter implements Importer {
    public static final List<String> EXTENSIONS = List.of(".jsonl", ".ndjson", ".json");

    private static final Pattern OBJECT = Pattern.compile("(\\[\\s*)?\\{\\s*[\"'}]|\\{\\s*[a-z]+\\s*:");

    @Override
    public String name() {
        return "jsonl";
    }

    @Override
    public String title() {
        return "JSON Lines";
    }

    @Override
    public List<String> extensions() {
        return EXTENSIONS;
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.DIALECT, Option.BLOCK_AND_RATE);
    }

    @Override
    public Match recognise(FileStart start) {
        return OBJECT.matcher(start.content()).lookingAt() ? Match.SURE : Match.NO;
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        try (Reader text = source.text()) {
            JsonRecords.forEach(text, new RecordImport(source, capture)::add);
        }
    }
}
