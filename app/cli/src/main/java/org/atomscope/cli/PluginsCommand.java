package org.atomscope.cli;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.model.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "List the installed plugins: each one's URI and name.")
final class PluginsCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "TEXT", description = "Only those whose URI or name holds this text.")
    String text = "";

    @Override
    public Integer call() throws IOException {
        String wanted = text.toLowerCase(Locale.ROOT);
        List<Plugins.Listing> found = Plugins.installed().list().stream()
                .filter(plugin -> (plugin.uri() + "\n" + plugin.name())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted))
                .sorted(Comparator.comparing(Plugins.Listing::uri))
                .toList();
        int width =
                found.stream().mapToInt(plugin -> plugin.uri().length()).max().orElse(0);
        for (Plugins.Listing plugin : found) {
            String gap = " ".repeat(width + 2 - plugin.uri().length());
            console().println(Text.printable(plugin.uri() + gap + plugin.name()).stripTrailing());
        }
        if (found.isEmpty()) {
            console().warn("no plugin's URI or name holds " + text);
        }
        return OK;
    }
}
