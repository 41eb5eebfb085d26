package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code record} and {@code attach} have in common. */
final class RecordingOptions {
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,12}(?:\\.\\d+)?) ?(?:([kmgt])i?)?b?", Pattern.CASE_INSENSITIVE);

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The capture to write.")
    Path output = Path.of("");

    @Option(
            names = "--plugin",
            paramLabel = "PLUGIN",
            description = "Record only this plugin, or those of a folder. May be repeated.")
    List<String> plugins = new ArrayList<>();

    @Option(names = "--audio", description = "Record audio and CV inputs too, for a replay.")
    boolean audio;

    @Option(names = "--no-heap", description = "Do not follow heap blocks.")
    boolean noHeap;

    @Option(
            names = "--keep",
            paramLabel = "SIZE",
            description = "Keep only the latest traffic, in a file of this size, such as 500M.")
    @Nullable
    String keep;

    private boolean replaces;

    Recorder recorder(Console console) throws IOException {
        List<String> uris = new ArrayList<>();
        for (String name : plugins) {
            uris.addAll(PluginLookup.uris(Plugins.installed(), name));
        }
        replaces = output.toFile().length() > 0;
        return new Recorder(output)
                .plugins(uris)
                .spareOldFile()
                .heap(!noHeap)
                .audio(audio)
                .keep(keep == null ? 0 : bytes(keep))
                .onProblem(console::warn);
    }

    /** Says what the user would otherwise learn only from the capture. */
    void report(Recording recording, String host, Console console) {
        Recording.Result result = recording.await();
        if (result.instances() == 0 && result.failure() == null) {
            console.warn(host + " " + recording.whyEmpty() + ", so nothing was recorded");
        }
        if (result.instances() == 0 && replaces) {
            console.warn(output + " is left as it was");
        }
        if (result.dropped() > 0) {
            console.warn(Text.count(result.dropped(), "record")
                    + " dropped while the recorder was behind; the capture marks where");
        }
        if (result.crashed() || result.hung()) {
            console.warn("a plugin " + (result.crashed() ? "crashed" : "hung") + "; atomscope check " + output
                    + " names the call");
        }
    }

    private static long bytes(String size) {
        Matcher matcher = SIZE.matcher(size);
        if (!matcher.matches()) {
            throw new InputException("--keep takes a size such as 500M or 2G, not " + size);
        }
        int power =
                matcher.group(2) == null ? 0 : "kmgt".indexOf(matcher.group(2).toLowerCase(Locale.ROOT)) + 1;
        return Math.max(1, (long) Math.scalb(Double.parseDouble(matcher.group(1)), 10 * power));
    }
}
