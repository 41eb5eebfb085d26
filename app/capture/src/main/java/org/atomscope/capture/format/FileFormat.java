package org.atomscope.capture.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats that can be opened. The first four can also be written. */
public enum FileFormat {
    CAPTURE(".atomscope"),
    JSONL(".jsonl", ".ndjson", ".json"),
    /** Exported records, atoms as sratom writes them, presets and state files. */
    TURTLE(".ttl", ".turtle"),
    MIDI(".mid", ".midi", ".smf", ".rmi", ".kar"),
    /** What {@code jalv -d} prints. */
    JALV,
    /** The bytes of atoms, as a debugger or a dump tool prints them. */
    HEX(".hex"),
    /** The bytes of atoms. */
    RAW(".bin", ".raw", ".atom");

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives a list that cannot change.
    private final List<String> extensions;

    FileFormat(String... extensions) {
        this.extensions = List.of(extensions);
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
