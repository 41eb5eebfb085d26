package org.atomscope.capture.file;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;

/** The program that read our standard output, such as head, has all that it wants and has gone. */
public final class ClosedPipeException extends IOException {
    private static final long serialVersionUID = 1;

    ClosedPipeException(IOException cause) {
        super("the program that read it has ended", cause);
    }

    /** Whether a failure is one, or was caused by one. */
    public static boolean caused(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(ClosedPipeException.class::isInstance);
    }
}
