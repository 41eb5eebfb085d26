package org.atomscope.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** What a test cannot do without. Where it is missing the test is skipped, or with {@code CI=true} fails. */
public final class Needs {
    private Needs() {}

    /** A program on the path. */
    public static Path tool(String name) {
        Optional<Path> found = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(":"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    /** An installed bundle, such as {@code eg-fifths.lv2}. */
    public static Path bundle(String name) {
        return file(Path.of("/usr/lib/lv2", name), "its package is not installed");
    }

    /** The tap and the runner. */
    public static void nativeParts() {
        Project.nativeFile("atomscope-runner");
    }

    public static Path file(Path file, String otherwise) {
        that(Files.exists(file), file + " is missing: " + otherwise);
        return file;
    }

    public static void that(boolean met, String otherwise) {
        if (!met && "true".equals(System.getenv("CI"))) {
            Assertions.fail(otherwise);
        }
        Assumptions.assumeTrue(met, otherwise);
    }
}
