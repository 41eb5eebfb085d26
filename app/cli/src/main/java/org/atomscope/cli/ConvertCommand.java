package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.format.Exports;
import org.atomscope.capture.format.FileFormat;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.model.InputException;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Write a capture, or any file that can be imported, in another format.")
final class ConvertCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "IN",
            description = "A capture, a file that can be imported, or - for standard input.")
    Path in = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "Its extension gives the format: .atomscope, .jsonl, .ttl or .mid. For -, see --to.")
    Path out = Path.of("");

    @Option(
            names = "--to",
            paramLabel = "capture|jsonl|turtle|midi",
            description = "The format, whatever OUT is called. The default for standard output is jsonl.")
    @Nullable
    FileFormat format;

    @Mixin
    FilterOption filterOption = new FilterOption();

    @Option(names = "--block", paramLabel = "N", description = "Frames in a cycle of an import. The default is 256.")
    int block = ImportOptions.DEFAULT.block();

    @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate of an import. The default is 48000.")
    double rate = ImportOptions.DEFAULT.rate();

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        console().endWithReader();
        boolean standard = OutputFile.isStandard(out);
        FileFormat to = format != null ? format : standard ? FileFormat.JSONL : Exports.formatOf(out);
        Filter filter = filterOption.parse();
        if (to == FileFormat.CAPTURE && !filterOption.text.isBlank()) {
            throw new InputException(
                    "--filter needs OUT to be JSON Lines, Turtle or MIDI, each of which is valid input");
        }
        OutputFile.requireDifferent(in, out);
        try (Capture capture = Inputs.open(in, input.options().withBlock(block).withRate(rate))) {
            Predicate<CaptureRecord> wanted = FilterOption.on(capture, filter);
            if (standard && to != FileFormat.CAPTURE) {
                Exports.write(capture, to, wanted, console().bytes());
            } else {
                Exports.convert(capture, to, wanted, out);
            }
            console().warnAbout(capture);
        }
        return OK;
    }
}
