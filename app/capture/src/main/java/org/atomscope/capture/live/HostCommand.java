package org.atomscope.capture.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.NativeFiles;

/** Starts a host through {@code atomscope-launch}, which preloads the tap and becomes the host. */
final class HostCommand {
    /** The launcher's note of its caller's blocked and ignored signals, which the JVM has changed since. */
    private static final Pattern SIGNALS = Pattern.compile("\\s*(\\p{XDigit}+)\\s+(\\p{XDigit}+)\\s*");

    private final ProcessBuilder host;
    private final Path launch;

    /** Fails if there is no such program. */
    HostCommand(ProcessBuilder host) throws IOException {
        this.host = host;
        launch = NativeFiles.find().tap().resolveSibling("atomscope-launch");
        if (host.command().isEmpty()) {
            throw new IOException("no host was given");
        }
        String program = host.command().get(0);
        Path folder = host.directory() == null ? Path.of("") : host.directory().toPath();
        String search = program.contains("/") ? "" : host.environment().getOrDefault("PATH", "/bin:/usr/bin");
        List<Path> found = Arrays.stream(search.split(":", -1))
                .map(entry -> folder.resolve(entry).resolve(program))
                .filter(Files::isRegularFile)
                .toList();
        if (found.stream().noneMatch(Files::isExecutable)) {
            throw new IOException(
                    "cannot start " + program + (found.isEmpty() ? ": no such program" : ": it is not executable"));
        }
    }

    /** Leaves the builder as it was. */
    Process start(Path recorderSocket) throws IOException {
        Matcher signals = SIGNALS.matcher(System.getenv().getOrDefault("ATOMSCOPE_SIGNALS", ""));
        List<String> words = new ArrayList<>(List.of(launch.toString(), "--signals"));
        words.addAll(signals.matches() ? List.of(signals.group(1), signals.group(2), "--") : List.of("0", "0", "--"));
        List<String> original = host.command();
        words.addAll(original);
        host.environment().put("ATOMSCOPE_RECORDER", recorderSocket.toString());
        try {
            return host.command(words).start();
        } finally {
            host.command(original).environment().remove("ATOMSCOPE_RECORDER");
        }
    }
}
