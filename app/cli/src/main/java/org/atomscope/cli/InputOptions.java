package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.CaptureFile;
import org.atomscope.capture.format.FileFormat;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.model.atom.Dialect;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a FILE or an INPUT, for what an import cannot tell from its content. */
final class InputOptions {
    @Option(
            names = "--from",
            paramLabel = "FORMAT",
            description = "Read the input as jsonl, turtle, midi, jalv, hex or raw. The default goes by its content.")
    @Nullable
    FileFormat format;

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
                format == null ? null : format.name(),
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
