package org.atomscope.capture.format.reading;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * What an import cannot tell from its file.
 *
 * @param format the name of an importer; null to tell it by content
 * @param dialect of atoms that do not name their own; null for the current one
 * @param uriTable for raw bytes and hex dumps: lines of an ID and its URI, or a capture
 * @param block frames in a cycle
 * @param rate frames in a second
 * @param warnings is given a printable line for each thing that was read although it is wrong
 */
public record ImportOptions(
        @Nullable String format,
        @Nullable Dialect dialect,
        @Nullable Path uriTable,
        int block,
        double rate,
        Consumer<String> warnings) {
    public static final ImportOptions DEFAULT = new ImportOptions(null, null, null, 256, 48_000, warning -> {});

    public ImportOptions {
        if (block < 1 || !(rate >= 1 && rate <= 1e9)) {
            throw new InputException("the block length and the sample rate must be 1 or more");
        }
    }

    public ImportOptions withDialect(@Nullable Dialect value) {
        return new ImportOptions(format, value, uriTable, block, rate, warnings);
    }

    public ImportOptions withUriTable(@Nullable Path value) {
        return new ImportOptions(format, dialect, value, block, rate, warnings);
    }

    public ImportOptions withBlock(int value) {
        return new ImportOptions(format, dialect, uriTable, value, rate, warnings);
    }

    public ImportOptions withRate(double value) {
        return new ImportOptions(format, dialect, uriTable, block, value, warnings);
    }

    public ImportOptions withWarnings(Consumer<String> value) {
        return new ImportOptions(format, dialect, uriTable, block, rate, value);
    }

    public Dialect dialectOrCurrent() {
        return dialect == null ? Dialect.CURRENT : dialect;
    }
}
