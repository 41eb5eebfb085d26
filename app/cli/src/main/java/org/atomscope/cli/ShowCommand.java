package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.Exports;
import org.atomscope.capture.format.FileFormat;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.record.CaptureRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Print the records of a capture.")
final class ShowCommand extends Subcommand {
    enum Format {
        TEXT,
        JSONL,
        TURTLE
    }

    @Parameters(paramLabel = "FILE", description = "A capture, a file that can be imported, or - for standard input.")
    Path file = Path.of("");

    @Mixin
    FilterOption filterOption = new FilterOption();

    @Option(names = "--format", paramLabel = "text|jsonl|turtle", description = "The default is text.")
    Format format = Format.TEXT;

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        console().endWithReader();
        Filter filter = filterOption.parse();
        try (Capture capture = input.open(file)) {
            Predicate<CaptureRecord> wanted = FilterOption.on(capture, filter);
            if (format == Format.TEXT) {
                capture.search(wanted, new RecordLines(console(), capture)::print);
            } else {
                Exports.write(
                        capture,
                        format == Format.JSONL ? FileFormat.JSONL : FileFormat.TURTLE,
                        wanted,
                        console().bytes());
            }
            console().warnAbout(capture);
        }
        return OK;
    }
}
