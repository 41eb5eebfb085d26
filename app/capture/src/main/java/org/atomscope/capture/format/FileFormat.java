package org.atomscope.capture.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.atomscope.capture.format.json.JsonImporter;
import org.atomscope.capture.format.midi.MidiImporter;
import org.atomscope.capture.format.turtle.TurtleImporter;
import org.jspecify.annotations.Nullable;

/** The formats that can be written. */
public enum FileFormat {
    CAPTURE(List.of(".atomscope")),
    JSONL(JsonImporter.EXTENSIONS),
    TURTLE(TurtleImporter.EXTENSIONS),
    MIDI(MidiImporter.EXTENSIONS);

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives a list that cannot change.
    private final List<String> extensions;

    FileFormat(List<String> extensions) {
        this.extensions = List.copyOf(extensions);
    }

    /** Each with its dot, the usual one first. */
    public List<String> extensions() {
        return extensions;
    }

    /** The format that a file's name suggests, in whatever case it is spelled; else null. */
    public static @Nullable FileFormat ofName(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        for (FileFormat format : values()) {
            for (String extension : format.extensions) {
                if (name.endsWith(extension)) {
                    return format;
                }
            }
        }
        return null;
    }
}
