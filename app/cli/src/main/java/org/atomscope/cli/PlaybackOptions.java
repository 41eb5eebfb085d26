package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.script.Audio;
import org.atomscope.model.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code replay} share: where the capture goes, a debugger, and playing to the end. */
final class PlaybackOptions {
    /** Text in single quotes, text in double quotes, a character after a backslash, or plain text. */
    private static final Pattern PIECE = Pattern.compile("\\G(?:'([^']*)'|\"([^\"]*)\"|\\\\(.)|([^\\s'\"\\\\]+)|\\s+)");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The capture to write, or - for standard output.")
    Path output = Path.of("");

    @Option(
            names = "--wrap",
            paramLabel = "COMMAND",
            description = "Start the runner under a tool, such as 'gdb --args' or valgrind.")
    String wrapper = "";

    @Option(
            names = "--audio",
            paramLabel = "FILE|noise|sine",
            description = "Give the audio inputs a WAVE file or a signal.")
    @Nullable
    String audio;

    @Option(names = "--guard", description = HostingOptions.GUARD)
    boolean guard;

    @Mixin
    HostingOptions hostingOptions = new HostingOptions();

    @Nullable
    Audio audio() {
        return audio == null ? null : Audio.parse(audio);
    }

    Hosting hosting() {
        List<String> words = words(wrapper);
        if (!words.isEmpty() && OutputFile.isStandard(output)) {
            throw new InputException("--wrap needs standard output for the tool; write the capture to a file");
        }
        return words.isEmpty()
                ? hostingOptions.hosting(guard)
                : hostingOptions.hosting(guard).withWrapper(words);
    }

    /** Splits a command as a shell would, but expands nothing. */
    static List<String> words(String command) {
        List<String> words = new ArrayList<>();
        Matcher piece = PIECE.matcher(command);
        boolean inWord = false;
        int end = 0;
        for (; piece.find(); end = piece.end()) {
            String text = IntStream.rangeClosed(1, piece.groupCount())
                    .mapToObj(piece::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (text != null) {
                words.add(inWord ? words.remove(words.size() - 1) + text : text);
            }
            inWord = text != null;
        }
        if (end < command.length()) {
            throw new InputException("--wrap has a quote or backslash that nothing ends, at character " + (end + 1));
        }
        return words;
    }

    /** Plays until the end, a stop condition or Ctrl-C. */
    RunResult play(Runner runner, Console console) throws IOException {
        RunResult outcome = Interruption.during(runner::stop, () -> {
            try (runner) {
                if (runner.play()) {
                    console.warn("stopped after cycle " + (runner.cycle() - 1) + ", which met the condition");
                }
                return runner.finish();
            }
        });
        outcome.notes().forEach(console::warn);
        return outcome;
    }

    /** A tool that fails, such as valgrind with --error-exitcode, has its status passed on. */
    int status(RunResult outcome) {
        boolean failed = outcome.crashed() || outcome.hung();
        boolean ofSignal = failed && outcome.exitStatus() > 128;
        if (!wrapper.isBlank() && outcome.exitStatus() != 0 && !ofSignal) {
            return outcome.exitStatus();
        }
        return failed ? Subcommand.FOUND : outcome.files().missing().isEmpty() ? Subcommand.OK : Subcommand.BAD_INPUT;
    }
}
