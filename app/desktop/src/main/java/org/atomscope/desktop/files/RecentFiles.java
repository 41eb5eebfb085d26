package org.atomscope.desktop.files;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.desktop.session.Settings;

/** The files that were opened or saved last, the newest first. */
public final class RecentFiles {
    private static final String KEY = "recent";
    private static final int LIMIT = 12;

    private RecentFiles() {}

    public static List<Path> list(Settings settings) {
        return settings.list(KEY).stream()
                .filter(name -> new File(name).isFile())
                .map(Path::of)
                .toList();
    }

    public static void add(Settings settings, Path file) {
        if (Files.isRegularFile(file)) {
            settings.remember(KEY, file.toAbsolutePath().normalize().toString(), LIMIT);
        }
    }
}
