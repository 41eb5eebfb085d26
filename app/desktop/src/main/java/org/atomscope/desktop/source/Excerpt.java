package org.atomscope.desktop.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.atomscope.capture.Failures;
import org.atomscope.model.Text;
import org.atomscope.model.record.StackEntry;
import org.jspecify.annotations.Nullable;

/**
 * The lines of source around a stack frame.
 *
 * @param first the number of the first line
 * @param lines without the indentation that they share, and safe to print
 * @param remark why there are none, or why they may not be the ones that ran; else empty
 */
public record Excerpt(int first, List<String> lines, String remark) {
    private static final int AROUND = 3;
    private static final int MAX_BYTES = 16 << 20;
    private static final int MAX_LINE = 240;

    /**
     * Reads the file. Not for the UI thread.
     *
     * @param ran when the process started, in milliseconds since 1970; 0 if that is not known
     */
    public static Excerpt of(StackEntry.Frame frame, long ran) {
        if (frame.file().isEmpty() || frame.line() < 1) {
            return none(
                    "There is no debug information for this call. Build with -g, and do not strip, to see its line.");
        }
        Path file = find(frame);
        if (file == null) {
            return none("The source is not at " + frame.file() + ".");
        }
        try (InputStream in = Files.newInputStream(file)) {
            int first = Math.max(1, frame.line() - AROUND);
            List<String> lines = text(in.readNBytes(MAX_BYTES))
                    .lines()
                    .skip(first - 1L)
                    .limit(frame.line() - first + 1L + AROUND)
                    .map(line -> line.replace("\t", "    ").stripTrailing())
                    .toList();
            if (first + lines.size() <= frame.line()) {
                return none(file + " has no line " + frame.line() + ". It has changed since the build.");
            }
            boolean changed = ran > 0 && Files.getLastModifiedTime(file).toMillis() > ran;
            return new Excerpt(first, outdent(lines), changed ? "The file has changed since this ran." : "");
        } catch (IOException e) {
            return none(Failures.sentence(e));
        }
    }

    /**
     * The regular file that the debug information names, or else one of that name beside the library; or null. A
     * relative name is tried from each folder above the library.
     */
    static @Nullable Path find(StackEntry.Frame frame) {
        try {
            Path named = Path.of(frame.file());
            Path name = named.getFileName();
            Path library = Path.of(frame.library()).toAbsolutePath();
            Stream<Path> above = Stream.iterate(library.getParent(), Objects::nonNull, Path::getParent)
                    .map(folder -> folder.resolve(named));
            return name == null
                    ? null
                    : Stream.concat(above, Stream.of(library.resolveSibling(name)))
                            .filter(Files::isRegularFile)
                            .findFirst()
                            .orElse(null);
        } catch (InvalidPathException e) {
            return null;
        }
    }

    private static Excerpt none(String why) {
        return new Excerpt(0, List.of(), Text.printable(why));
    }

    private static String text(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
        return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\uFEFF", "");
    }

    private static List<String> outdent(List<String> lines) {
        int shared = lines.stream()
                .filter(line -> !line.isEmpty())
                .mapToInt(line -> line.length() - line.stripLeading().length())
                .min()
                .orElse(0);
        return lines.stream()
                .map(line -> Text.printable(Text.shorten(line.substring(Math.min(shared, line.length())), MAX_LINE)))
                .toList();
    }
}
