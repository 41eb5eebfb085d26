package org.atomscope.capture.format.reading;

import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Reads one format of file into a capture. */
public interface Importer {
    /** How well the start of a file fits a format. */
    enum Match {
        NO,
        /** It would do if no other format is sure. */
        LIKELY,
        SURE;

        public static Match likelyIf(boolean fits) {
            return fits ? LIKELY : NO;
        }
    }

    /** A part of {@link ImportOptions} that only some formats need. */
    enum Option {
        DIALECT,
        URI_TABLE,
        BLOCK_AND_RATE
    }

    /** The value of {@code --from}. */
    String name();

    /** The format as it fits after "is not", such as "a MIDI file". */
    String title();

    /** In lower case and with their dots. They decide only where no importer recognises the content. */
    default List<String> extensions() {
        return List.of();
    }

    /** The options that it reads. */
    Set<Option> options();

    Match recognise(FileStart start);

    /** Bad input is an {@link org.atomscope.model.InputException} that names its place. */
    void read(ImportSource source, CaptureBuilder capture) throws IOException;
}
