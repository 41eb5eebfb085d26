package org.atomscope.capture.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.atomscope.capture.BadFileException;
import org.atomscope.capture.format.json.JsonImporter;
import org.atomscope.capture.format.log.ArdourImporter;
import org.atomscope.capture.format.log.AseqdumpImporter;
import org.atomscope.capture.format.log.JackMidiDumpImporter;
import org.atomscope.capture.format.log.JalvImporter;
import org.atomscope.capture.format.midi.MidiImporter;
import org.atomscope.capture.format.raw.HexImporter;
import org.atomscope.capture.format.raw.RawImporter;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.capture.format.turtle.TurtleImporter;
import org.atomscope.model.InputException;

/** The list of all importers, and the choice among them. */
public final class Importers {
    /** Of two that recognise a file equally well, the earlier reads it. */
    public static final List<Importer> ALL = List.of(
            new MidiImporter(),
            new JsonImporter(),
            new ArdourImporter(),
            new JalvImporter(),
            new JackMidiDumpImporter(),
            new AseqdumpImporter(),
            new TurtleImporter(),
            new HexImporter(),
            new RawImporter());

    private Importers() {}

    /** Throws {@link InputException} if there is none of that name. */
    public static Importer named(String name) {
        return ALL.stream()
                .filter(importer -> importer.name().equalsIgnoreCase(name.replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no format " + name + " to import; there are "
                        + ALL.stream().map(Importer::name).collect(Collectors.joining(", "))));
    }

    /** By the options, or else by the file's start. Its name decides only where the content does not. */
    static Importer choose(byte[] head, Path origin, String name, ImportOptions options) throws IOException {
        String chosen = options.format();
        if (chosen != null) {
            return named(chosen);
        }
        FileStart start = FileStart.of(head, options);
        Importer best = null;
        Importer.Match bestMatch = Importer.Match.NO;
        for (Importer importer : ALL) {
            Importer.Match match = importer.recognise(start);
            if (match.compareTo(bestMatch) > 0) {
                best = importer;
                bestMatch = match;
            }
        }
        if (best != null) {
            return best;
        } else if (!start.binary() && start.content().isEmpty()) {
            // An export of no records is an empty file or stream.
            if (FileFormat.ofName(origin) == FileFormat.JSONL
                    || origin.toString().isEmpty()) {
                return named("jsonl");
            }
            throw new BadFileException(name, " is empty");
        }
        String fileName = origin.toString().toLowerCase(Locale.ROOT);
        return ALL.stream()
                .filter(importer -> importer.extensions().stream().anyMatch(fileName::endsWith))
                .findFirst()
                .orElseThrow(() -> new BadFileException(
                        name,
                        " is not an Atomscope capture, nor any of these: "
                                + ALL.stream().map(Importer::title).collect(Collectors.joining(", "))));
    }
}
