package org.atomscope.capture.format.midi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.Importer;

/** Standard MIDI Files, also in a RIFF wrapper. */
public final class MidiImporter implements Importer {
    public static final List<String> EXTENSIONS = List.of(".mid", ".midi", ".smf", ".rmi", ".kar");

    @Override
    public String name() {
        return "midi";
    }

    @Override
    public String title() {
        return "a MIDI file";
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
        String magic = new String(
                start.bytes().slice(0, Math.min(start.bytes().length(), 12)).toArray(), StandardCharsets.ISO_8859_1);
        return magic.startsWith("MThd") || (magic.startsWith("RIFF") && magic.endsWith("RMID")) ? Match.SURE : Match.NO;
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        MidiFileReader.read(source, capture);
    }
}
