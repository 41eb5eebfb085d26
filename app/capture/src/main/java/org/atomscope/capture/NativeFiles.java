package org.atomscope.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The C parts, in the folder that the system property {@code atomscope.native} names. */
public final class NativeFiles {
    private static final String PROPERTY = "atomscope.native";

    private final Path folder;

    private NativeFiles() {
        folder = Path.of(System.getProperty(PROPERTY, "")).toAbsolutePath().normalize();
    }

    /** Whether this build can record and run plugins, and is not only a viewer. */
    public static boolean available() {
        return System.getProperty(PROPERTY) != null && Files.isExecutable(new NativeFiles().runner());
    }

    /** Returns the files, or fails with one line that says why this build has none. */
    public static NativeFiles find() throws IOException {
        if (!available()) {
            throw new IOException("this build is a viewer only: to record or run plugins, build it on Linux"
                    + " with make, a C compiler, and the lv2, lilv and libdw headers");
        }
        return new NativeFiles();
    }

    /** The library that is preloaded into a host. */
    public Path tap() {
        return folder.resolve("libatomscope-tap.so");
    }

    /** The runner's executable. */
    public Path runner() {
        return folder.resolve("atomscope-runner");
    }

    /** The folder with the bundles of the example plugins. */
    public Path examples() {
        return folder.resolve("lv2");
    }

    /** The folder with the probe's bundle. */
    public Path probe() {
        return folder.resolve("probe");
    }
}
