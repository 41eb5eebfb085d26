package org.atomscope.desktop.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/** A folder, readable by the user alone, for captures that are not saved yet. Safe across threads. */
final class TemporaryFiles {
    private @Nullable Path folder;
    private int count;

    synchronized Path create(String name) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("atomscope-window-");
        }
        return folder.resolve(++count + "-"
                + Text.shorten(name.replaceAll("[^\\w.-]+", "-"), 100).replace("…", ""));
    }

    /** Deletes a file if it is one of these. */
    synchronized void delete(Path file) throws IOException {
        if (folder != null && file.startsWith(folder)) {
            Files.deleteIfExists(file);
        }
    }

    synchronized void deleteAll() {
        if (folder == null) {
            return;
        }
        try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // The window is gone, and the system clears its temporary folder in time.
        }
        folder = null;
    }
}
