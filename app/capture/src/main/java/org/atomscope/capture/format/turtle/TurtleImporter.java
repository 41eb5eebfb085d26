package org.atomscope.capture.format.turtle;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.Importer;

/** Exported records, atoms as sratom writes them, presets and state files. */
public final class TurtleImporter implements Importer {
    public static final List<String> EXTENSIONS = List.of(".ttl", ".turtle");

    private static final Pattern DIRECTIVE = Pattern.compile("(?i)@?(prefix|base)\\s");
    private static final Pattern STATEMENT =
            Pattern.compile("(\\[\\s*]?|<[^<>\\s]*>|[\\w-]*:\\S*)\\s*(a\\s|<[^<>\\s]+>|[A-Za-z][\\w-]*:\\w)");

    @Override
    public String name() {
        return "turtle";
    }

    @Override
    public String title() {
        return "Turtle";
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
        return DIRECTIVE.matcher(start.content()).lookingAt()
                ? Match.SURE
                : Match.likelyIf(STATEMENT.matcher(start.content()).lookingAt());
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        TurtleRecords.read(source, capture);
    }
}
