package org.atomscope.desktop.record;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.runner.Demo;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.runner.Runner;

/** Example plugins that can be run at a click. */
public enum Sample {
    LEAKY_DEMO("Leaky demo", "A consumer that never releases some of its blobs"),
    CORRECT_BLOBS("Correct blobs", "A producer, and a consumer that releases all"),
    NESTED_OBJECTS("Nested objects", "Objects, tuples and vectors of today's LV2");

    private static final String EXAMPLE = "urn:atomscope:example:";

    private final String title;
    private final String description;

    Sample(String title, String description) {
        this.title = title;
        this.description = description;
    }

    public String title() {
        return title;
    }

    public String description() {
        return description;
    }

    /** It runs in real time, until it is stopped. */
    Runner start(Path capture) throws IOException {
        return switch (this) {
            case LEAKY_DEMO -> Demo.start(capture);
            case CORRECT_BLOBS ->
                new Run(List.of(EXAMPLE + "blob-producer", EXAMPLE + "blob-consumer"))
                        .paced(true)
                        .start(capture);
            case NESTED_OBJECTS ->
                new Run(List.of(EXAMPLE + "nested-objects")).paced(true).start(capture);
        };
    }
}
