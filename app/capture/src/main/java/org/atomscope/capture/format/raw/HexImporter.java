package org.atomscope.capture.format.raw;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.Importer;

/** The bytes of atoms, as a debugger or a dump tool prints them. */
public final class HexImporter implements Importer {

    @Override
    public String name() {
        return "hex";
    }

    @Override
    public String title() {
        return "a hex dump";
    }

    @Override
    public List<String> extensions() {
        return List.of(".hex");
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.DIALECT, Option.URI_TABLE);
    }

    @Override
    public Match recognise(FileStart start) {
        return Match.likelyIf(HexDump.looksLikeOne(start.text()));
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        source.requireSmall();
        StringWriter text = new StringWriter();
        try (Reader reader = source.text()) {
            reader.transferTo(text);
        }
        RawImporter.read(source, capture, HexDump.parse(text.toString()));
    }
}
