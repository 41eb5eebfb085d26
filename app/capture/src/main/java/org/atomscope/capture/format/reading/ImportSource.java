package org.atomscope.capture.format.reading;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;

/**
 * A file to import.
 *
 * @param file where the bytes are
 * @param origin the path that the user gave, or the empty path for a stream
 * @param name what to call it in messages
 */
public record ImportSource(Path file, Path origin, String name, ImportOptions options) {
    private static final Pattern COLOUR = Pattern.compile("\u001b\\[[0-9;]*[A-Za-z]");

    private static final Pattern NO_OUTPUT = Pattern.compile("#|\\.\\.\\.|(\\[[^]]*+]|[^\\s$%]*+) ?[$%]( |$)");

    public static boolean isCapture(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Capture.startsCapture(Bytes.wrap(in.readNBytes(8)));
        }
    }

    /** Without a code fence or quotation marks around it. */
    public Reader text() throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = FileStart.decode(in.readNBytes(FileStart.LENGTH));
        }
        return Markdown.strip(TextReader.open(Files.newInputStream(file), this::warn), start, this::warn);
    }

    /**
     * Shows each line of a program's log, stripped, to a reader that says whether it has understood it. A warning counts
     * the others, except blank lines, comments and a shell's prompt.
     */
    public void forEachLine(Predicate<String> reader) throws IOException {
        long first = 0;
        long unknown = 0;
        try (BufferedReader text = new BufferedReader(text())) {
            long number = 1;
            for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
                String words = withoutColour(line)
                        .replace('\u00A0', ' ')
                        .replace("^C", "")
                        .strip();
                try {
                    if (!words.isEmpty()
                            && !reader.test(words)
                            && !NO_OUTPUT.matcher(words).lookingAt()
                            && unknown++ == 0) {
                        first = number;
                    }
                } catch (InputException e) {
                    throw atLine(number, e);
                }
            }
        }
        if (unknown > 0) {
            warn("line " + first + " is no event, and was left out"
                    + (unknown == 1 ? "" : ", with " + (unknown - 1) + " more"));
        }
    }

    public byte[] whole() throws IOException {
        requireSmall();
        return Files.readAllBytes(file);
    }

    public void requireSmall() throws IOException {
        if (Files.size(file) > Limits.BYTES) {
            throw new InputException("a file of this format can have " + (Limits.BYTES >> 20) + " MiB at most");
        }
    }

    public void warn(String warning) {
        options.warnings().accept(Text.printable(name + ": " + warning));
    }

    /** Runs a step whose bad input belongs to a line. */
    public static void atLine(long line, Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            throw atLine(line, e);
        }
    }

    public static InputException atLine(long line, InputException cause) {
        return new InputException("line " + line + ": " + cause.getMessage(), cause);
    }

    /** A line without a terminal's colour codes. */
    public static String withoutColour(String line) {
        return COLOUR.matcher(line).replaceAll("");
    }
}
