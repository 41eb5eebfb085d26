package org.atomscope.desktop.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads the new lines of a file that a process is printing to. */
final class OutputTail {
    /** Of a flood, only so much is read each time: its end. */
    private static final int MAX_BYTES = 256 << 10;

    private final Path file;
    private long position;

    OutputTail(Path file) {
        this.file = file;
    }

    /** A line that has no end yet waits for it, unless the process has ended. */
    List<String> read(boolean ended) throws IOException {
        long size = file.toFile().length();
        if (size <= position) {
            return List.of();
        }
        position = Math.max(position, size - MAX_BYTES);
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(position);
            byte[] bytes = in.readNBytes((int) (size - position));
            int end = bytes.length;
            while (!ended && end > 0 && bytes[end - 1] != '\n') {
                end--;
            }
            position += end;
            return new String(bytes, 0, end, UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
        }
    }
}
