package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.CaptureFile;
import org.atomscope.capture.format.Importers;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.model.atom.Dialect;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a FILE or an INPUT, for what an import cannot tell from its content. */
final class InputOptions {
    /** Is walked only for help, so that opening a capture loads no importer. */
    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Importers.ALL.stream().map(Importer::name).iterator();
        }
    }

    @Option(
            names = "--from",
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = "Read the input as one of ${COMPLETION-CANDIDATES}. The default goes by its content.")
    @Nullable
    String format;

    @Option(
            names = "--dialect",
            paramLabel = "current|draft",
            description = "The dialect of imported atoms that do not name theirs. The default is current.")
    @Nullable
    Dialect dialect;

    @Option(
            names = "--uris",
            paramLabel = "TABLE",
            description = "For raw bytes and hex dumps: a file of lines \"ID URI\", or a capture.")
    @Nullable
    Path uriTable;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Warnings go to the command's console. */
    ImportOptions options() {
        Subcommand owner = (Subcommand) Objects.requireNonNull(command).userObject();
        return new ImportOptions(
                format == null || format.equalsIgnoreCase("capture")
                        ? null
                        : Importers.named(format).name(),
                dialect,
                uriTable,
                ImportOptions.DEFAULT.block(),
                ImportOptions.DEFAULT.rate(),
                owner.console()::warn);
    }

    Capture open(Path input) throws IOException {
        return Inputs.open(input, options());
    }

    CaptureFile asCapture(Path input) throws IOException {
        return Inputs.asCapture(input, options());
    }
}
