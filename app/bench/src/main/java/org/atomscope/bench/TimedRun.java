package org.atomscope.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One finished run of a program: its wall time, its peak resident memory, and what it printed if that was kept. */
record TimedRun(double seconds, long peakBytes, String output) {
    static final String JAVA =
            Path.of(System.getProperty("java.home", ""), "bin", "java").toString();

    /** The launcher of a checkout, with a heap of 256 MB. */
    static ProcessBuilder atomscope(Path root, Object... words) {
        ProcessBuilder builder = new ProcessBuilder(root.resolve("atomscope").toString());
        Stream.of(words).map(String::valueOf).forEach(builder.command()::add);
        builder.environment().put("JAVA_TOOL_OPTIONS", "-Xmx256m");
        return builder;
    }

    /** Times a program whose output is thrown away. */
    static TimedRun timed(ProcessBuilder builder) throws IOException, InterruptedException {
        return of(builder.redirectOutput(Redirect.DISCARD));
    }

    /** For a program that prints a line or two. */
    static TimedRun of(ProcessBuilder builder) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = builder.redirectError(Redirect.DISCARD).start();
        long peak = 0;
        while (!process.waitFor(250, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakOf(process));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        // Findings are no failure.
        if (process.exitValue() > 1) {
            throw new IOException(String.join(" ", builder.command()) + " ended with status " + process.exitValue());
        }
        return new TimedRun(seconds, peak, new String(process.getInputStream().readAllBytes(), UTF_8).strip());
    }

    /** A word of the output, from 0. */
    double number(int word) {
        return Double.parseDouble(output.split("\\s+", -1)[word]);
    }

    private static long peakOf(Process process) {
        try (Stream<String> status = Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
            return status.filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException ended) {
            return 0;
        }
    }
}
