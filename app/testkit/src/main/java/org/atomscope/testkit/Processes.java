package org.atomscope.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Runs programs for tests. Arguments may be of any type, and are turned into strings. */
public final class Processes {
    private static final long TIME_LIMIT_SECONDS = 180;

    private Processes() {}

    /** The words that start the command line in a JVM of its own, from this test's class path. */
    public static List<String> atomscopeCommand(Object... args) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home", ""), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Datomscope.native=" + System.getProperty("atomscope.native"),
                "-cp",
                System.getProperty("java.class.path", ""),
                "org.atomscope.cli.Main"));
        words.addAll(words(args));
        return words;
    }

    /** Runs the command line in a JVM of its own. */
    public static Outcome atomscope(Object... args) {
        return run(new ProcessBuilder(atomscopeCommand(args)));
    }

    public static Outcome run(Object... command) {
        return run(new ProcessBuilder(words(command)));
    }

    /** Runs to the end with no input. The tests' plugins are found, unless the builder has an LV2_PATH of its own. */
    public static Outcome run(ProcessBuilder builder) {
        if (Objects.equals(builder.environment().get("LV2_PATH"), System.getenv("LV2_PATH"))) {
            builder.environment().put("LV2_PATH", Project.lv2Path());
        }
        try {
            Path out = Files.createTempFile("atomscope-test", ".out");
            Path err = Files.createTempFile("atomscope-test", ".err");
            try {
                int status = await(builder.redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start());
                return new Outcome(
                        status, new String(Files.readAllBytes(out), UTF_8), new String(Files.readAllBytes(err), UTF_8));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> words(Object... args) {
        return Arrays.stream(args).map(Object::toString).toList();
    }

    private static int await(Process process) throws IOException {
        process.getOutputStream().close();
        try {
            if (process.waitFor(TIME_LIMIT_SECONDS, TimeUnit.SECONDS)) {
                return process.exitValue();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String command = process.info().commandLine().orElse("the program");
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new AssertionError(command + " did not end");
    }
}
