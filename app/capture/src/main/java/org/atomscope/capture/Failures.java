package org.atomscope.capture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;

/** Puts failures into one line for a person. */
public final class Failures {
    private static final Pattern STARTS_WITH_A_WORD = Pattern.compile("[a-z]+ ");

    private Failures() {}

    /** The cause, and the file where there is one. Safe to print. */
    public static String describe(Throwable failure) {
        Throwable cause = unwrapped(failure);
        if (cause instanceof FileSystemException file) {
            return Text.printable(file.getFile() + ": " + reason(file));
        }
        return Text.printable(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
    }

    /** {@link #describe} as a sentence. A name at its start stays as it is spelled. */
    public static String sentence(Throwable failure) {
        Throwable cause = unwrapped(failure);
        boolean named = cause instanceof FileSystemException || cause instanceof BadFileException;
        return named ? withFullStop(describe(failure)) : sentence(describe(failure));
    }

    /** A line as a command prints it, with a capital and a full stop. Safe to print. */
    public static String sentence(String line) {
        String text = withFullStop(Text.printable(line));
        return STARTS_WITH_A_WORD.matcher(text).lookingAt()
                ? Character.toUpperCase(text.charAt(0)) + text.substring(1)
                : text;
    }

    private static String withFullStop(String text) {
        return text.endsWith("?") || text.endsWith(".") ? text : text + ".";
    }

    /** Whether a failure comes of the input or the system, and is no fault of Atomscope's own. */
    public static boolean isBadInput(Throwable failure) {
        return failure instanceof IOException
                || failure instanceof UncheckedIOException
                || failure instanceof InputException
                || failure instanceof InvalidPathException;
    }

    /** Whether the user wants the traces of Atomscope's own faults on standard error. */
    public static boolean tracesWanted() {
        return System.getenv("ATOMSCOPE_DEBUG") != null;
    }

    private static Throwable unwrapped(Throwable failure) {
        return failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null
                ? unchecked.getCause()
                : failure;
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
