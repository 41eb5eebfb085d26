package org.atomscope.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** Where things lie in the checkout. */
public final class Project {
    private Project() {}

    public static Path root() {
        return Path.of(property("atomscope.root"));
    }

    /** A C part of the product, such as {@code atomscope-runner}. */
    public static Path nativeFile(String name) {
        return Needs.file(root().resolve("app/native/target/native").resolve(name), "the C parts were not built");
    }

    /** A C part that only tests use. */
    public static Path fixture(String name) {
        return Needs.file(root().resolve("app/native/target/native-test").resolve(name), "the C parts were not built");
    }

    /** A search path with the tests' own plugins and then the system's. */
    public static String lv2Path() {
        return property("atomscope.lv2path");
    }

    /** One of the public sample files beside the checkout. Without it the test is skipped, also in CI. */
    public static Path shared(String name) {
        Path file = root().resolve("../shared").resolve(name).normalize();
        Assumptions.assumeTrue(Files.exists(file), "the sample files are not beside the checkout: " + name);
        return file;
    }

    private static String property(String name) {
        return Objects.requireNonNull(System.getProperty(name), "run the tests with Maven");
    }
}
