package org.atomscope.desktop.references;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.runner.Runner;
import org.atomscope.testkit.Needs;

/** Real captures of the example plugins. */
public final class LeakyRun {
    private LeakyRun() {}

    /** Blobs 1 to 8 are sent; the consumer keeps the latest Wavetable, and leaks the Tunings 4 and 8. */
    public static Path chain(Path folder) throws IOException {
        return of(folder, 400, "blob-producer", "leaky-consumer");
    }

    public static Path of(Path folder, int cycles, String... examples) throws IOException {
        Needs.nativeParts();
        Path file = folder.resolve("leaky.atomscope");
        List<String> uris =
                Stream.of(examples).map(name -> "urn:atomscope:example:" + name).toList();
        try (Runner runner = new Run(uris).cycles(cycles).start(file)) {
            runner.play();
            runner.finish();
        }
        return file;
    }
}
