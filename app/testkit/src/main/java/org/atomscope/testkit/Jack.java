package org.atomscope.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A private JACK server with no sound card, on which a test runs the real jalv. */
public final class Jack implements AutoCloseable {
    private static final AtomicInteger SERVERS = new AtomicInteger();
    private static final long SETTLING_NANOS = 500_000_000;

    private final String name = "atomscope-" + ProcessHandle.current().pid() + "-" + SERVERS.incrementAndGet();
    private final Deque<Process> started = new ArrayDeque<>();
    private final Set<String> opened = new HashSet<>();

    /** Returns once the server runs, at 48 kHz in blocks of 256 frames. */
    public Jack() {
        Needs.nativeParts();
        Needs.tool("jackd");
        Needs.tool("jalv");
        // In synchronous mode a slow client delays a cycle, and does not miss it.
        start(command("jackd", "-r", "-S", "-n", name, "-d", "dummy", "-r", 48000, "-p", 256));
        Processes.run(command("jack_wait", "-w", "-t", 60)).expect(0);
    }

    /** The words that run a plugin in jalv, as the client {@code plugin}, until SIGINT. */
    public static List<String> jalv(String uri) {
        return List.of("jalv", "-i", "-n", "plugin", uri);
    }

    /** A command that finds this server and the tests' plugins, and whose output is thrown away. */
    public ProcessBuilder command(Object... words) {
        return command(Processes.words(words));
    }

    /** As {@link #command(Object...)}. */
    public ProcessBuilder command(List<String> words) {
        ProcessBuilder builder =
                new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment()
                .putAll(Map.of(
                        "JACK_DEFAULT_SERVER",
                        name,
                        "JACK_NO_AUDIO_RESERVATION",
                        "1",
                        "JACK_NO_START_SERVER",
                        "1",
                        "LV2_PATH",
                        Project.lv2Path()));
        return builder;
    }

    /** Starts a program, which is ended with the server. */
    public Process start(ProcessBuilder builder) {
        try {
            started.push(builder.start());
            return started.getFirst();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Plays the notes 60 and 63 in turn, ten a second, into a port such as {@code plugin:in}, once that exists. */
    public void playInto(String port) {
        awaitClient(port);
        start(command("jack_midiseq", "notes", 9600, 0, 60, 2400, 4800, 63, 2400));
        connect("notes:out", port);
    }

    /** Waits until both ports exist. */
    public void connect(String from, String to) {
        awaitClient(from);
        awaitClient(to);
        Await.until(
                "JACK connects " + from + " to " + to,
                () -> Processes.run(command("jack_connect", from, to)).status() == 0);
    }

    /**
     * JACK 2 can stall for good when one client comes or goes while another is opening. So this waits for a port's
     * client without being one: for its semaphore, and then a moment.
     */
    private void awaitClient(String port) {
        String client = port.substring(0, port.indexOf(':'));
        if (opened.add(client)) {
            Await.until("JACK has the client " + client, () -> {
                try (Stream<Path> files = Files.list(Path.of("/dev/shm"))) {
                    return files.anyMatch(file -> file.toString().endsWith("_" + name + "_" + client));
                }
            });
            long settled = System.nanoTime() + SETTLING_NANOS;
            Await.until("the client has settled", () -> System.nanoTime() > settled);
        }
    }

    @Override
    public void close() {
        for (Process process : started) {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
            if (process.onExit()
                    .completeOnTimeout(process, 20, TimeUnit.SECONDS)
                    .join()
                    .isAlive()) {
                process.destroyForcibly();
            }
        }
    }
}
