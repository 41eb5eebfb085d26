package org.atomscope.capture.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.NativeFiles;
import org.atomscope.capture.file.OutputFile;

/** The pass-through plugin that serves a host that was started without the tap. */
public final class Probe {
    /** It passes messages through. */
    public static final String URI = "urn:atomscope:probe";

    private static final String BUNDLE = "atomscope-probe.lv2";

    private Probe() {}

    /** Copies the bundle to {@code ~/.lv2}, and returns its path there. */
    public static Path install() throws IOException {
        String home = System.getenv().getOrDefault("HOME", "");
        return install(Path.of(home.isEmpty() ? System.getProperty("user.home", "") : home, ".lv2"));
    }

    /** Copies the bundle to a folder. Each file is replaced whole, so a host that has the old one loaded is safe. */
    public static Path install(Path folder) throws IOException {
        Path source = NativeFiles.find().probe().resolve(BUNDLE);
        Path bundle = Files.createDirectories(folder.resolve(BUNDLE));
        for (String name : List.of("probe.so", "probe.ttl", "manifest.ttl")) {
            try (OutputFile file = OutputFile.create(bundle.resolve(name))) {
                Files.copy(source.resolve(name), file.stream());
                file.commit();
            }
        }
        return bundle;
    }
}
