package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import org.atomscope.capture.Viewer;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What runs when no command is named. */
@Command(
        name = "atomscope",
        description = {"A debugger for the messages of LV2 audio plugins. With no command, opens the window."},
        footer = {
            "",
            "Exit status: 0 fine; 1 an error, a difference or a crash was found; 2 wrong usage or unreadable",
            "input; 3 a fault of Atomscope's own. Plugins are found by LV2_PATH."
        })
final class WindowCommand extends Subcommand {
    @Parameters(
            paramLabel = "PLUGIN|FILE",
            description =
                    "A plugin to play in the workbench: its URI, bundle, library or build folder. Or captures, or files of any format that can be imported.")
    List<String> names = new ArrayList<>();

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    boolean version;

    @Override
    public Integer call() throws IOException {
        if (version) {
            console()
                    .println("atomscope "
                            + Objects.requireNonNullElse(
                                    getClass().getPackage().getImplementationVersion(), "(not packaged)"));
            return OK;
        }
        List<Path> files = new ArrayList<>();
        List<String> plugins = new ArrayList<>();
        for (String name : names) {
            Path file = Path.of(name);
            if (PluginLookup.namesPlugin(name)) {
                plugins.add(PluginLookup.nameOf(PluginLookup.one(Plugins.installed(), name)));
            } else if (OutputFile.isStandard(file) || Files.exists(file)) {
                files.add(file);
            } else {
                throw new IOException(file + ": no such file or command (see atomscope --help)");
            }
        }
        viewer().open(files, plugins);
        return OK;
    }

    static Viewer viewer() throws IOException {
        return ServiceLoader.load(Viewer.class)
                .findFirst()
                .orElseThrow(() -> new IOException("this build has no window"));
    }
}
