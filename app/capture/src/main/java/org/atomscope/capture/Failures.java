package org.atomscope.capture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.atomscope.model.Text;

/** Puts failures into one line for a person. */
public final class Failures {
    private Failures() {}

    /** The cause, and the file where there is one. Safe to print. */
    public static String describe(Throwable failure) {
        Throwable cause = failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null
                ? unchecked.getCause()
                : failure;
        if (cause instanceof FileSystemException file) {
            return Text.printable(file.getFile() + ": " + reason(file));
        }
        return Text.printable(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
    }

    /** The cause alone, with no file name. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException file ? file.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
