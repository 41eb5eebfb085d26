package org.atomscope.desktop.session;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.atomscope.capture.file.OutputFile;

/** What is remembered between runs. The system property {@value #FOLDER_PROPERTY} names another folder for it. */
public final class Settings {
    public static final String FOLDER_PROPERTY = "atomscope.settings";

    private final Properties values = new Properties();
    private final Set<String> changed = new HashSet<>();
    private final Path file;

    /** A file that cannot be read counts as empty. */
    public Settings(Path folder) {
        file = folder.resolve("window.properties");
        values.putAll(read());
    }

    public static Settings ofUser() {
        String chosen = System.getProperty(FOLDER_PROPERTY, "");
        if (!chosen.isEmpty()) {
            return new Settings(Path.of(chosen));
        }
        String config = System.getenv().getOrDefault("XDG_CONFIG_HOME", "");
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return new Settings((config.isEmpty() ? Path.of(home, ".config") : Path.of(config)).resolve("atomscope"));
    }

    public String get(String key, String fallback) {
        return values.getProperty(key, fallback);
    }

    public double number(String key, double fallback) {
        try {
            double value = Double.parseDouble(get(key, ""));
            return Double.isFinite(value) ? value : fallback;
        } catch (NumberFormatException e) {
            return fallback;
        }
    }

    public List<String> list(String key) {
        return get(key, "").lines().filter(line -> !line.isEmpty()).toList();
    }

    public synchronized void put(String key, Object value) {
        values.setProperty(key, value.toString());
        changed.add(key);
    }

    /** Items must be single lines. */
    public void putList(String key, List<String> items) {
        put(key, String.join("\n", items));
    }

    /** Puts an item first in a list of the most recent ones. */
    public void remember(String key, String item, int limit) {
        putList(
                key,
                Stream.concat(Stream.of(item), list(key).stream())
                        .distinct()
                        .limit(limit)
                        .toList());
    }

    /** Writes what changed, and keeps what another window has saved meanwhile. */
    public synchronized void save() throws IOException {
        if (changed.isEmpty()) {
            return;
        }
        Properties merged = read();
        changed.forEach(key -> merged.setProperty(key, values.getProperty(key)));
        Files.createDirectories(file.toAbsolutePath().getParent());
        try (OutputFile out = OutputFile.create(file)) {
            merged.store(out.stream(), "Atomscope's window");
            out.commit();
        }
        changed.clear();
    }

    private Properties read() {
        Properties stored = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            stored.load(in);
            return stored;
        } catch (IOException | IllegalArgumentException e) {
            return new Properties();
        }
    }
}
