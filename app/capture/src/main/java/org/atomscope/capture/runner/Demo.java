package org.atomscope.capture.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The example plugins, live: a producer of blobs, a correct consumer, a leaky one, a sender of nested objects, and a sampler of today's kind that leaks through its worker. */
public final class Demo {
    private static final String PREFIX = "urn:atomscope:example:";
    private static final List<String> CHAIN = List.of(
            PREFIX + "blob-producer",
            PREFIX + "blob-consumer",
            PREFIX + "leaky-consumer",
            PREFIX + "nested-objects",
            PREFIX + "leaky-sampler");

    private Demo() {}

    /** The runner runs in real time, until it is stopped. */
    public static Runner start(Path output) throws IOException {
        return new Run(CHAIN).paced(true).start(output);
    }
}
