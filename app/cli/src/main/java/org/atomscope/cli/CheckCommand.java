package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.atomscope.capture.file.Capture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Print what is wrong in a capture, and who is to blame.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A capture, a file that can be imported, or - for standard input.")
    Path file = Path.of("");

    @Mixin
    ReportOptions options = new ReportOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        options.requireOtherThan(file);
        Report report = options.open(console());
        try (Capture capture = input.open(file)) {
            report.check(capture);
            console().warnAbout(capture);
        }
        return report.finish();
    }
}
