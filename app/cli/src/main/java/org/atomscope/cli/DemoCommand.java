package org.atomscope.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Open the window on a live run of the leaky example plugins.")
final class DemoCommand extends Subcommand {
    @Override
    public Integer call() throws IOException {
        WindowCommand.viewer().demo();
        return OK;
    }
}
