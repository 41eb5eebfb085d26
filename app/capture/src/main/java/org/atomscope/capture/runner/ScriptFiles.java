package org.atomscope.capture.runner;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.atomscope.capture.Failures;
import org.atomscope.capture.recorded.CarriedFiles;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.ScriptEntry;

/**
 * Finds the files that a script names, and puts on record which they were. A carried file is written under a private
 * folder, with a name that is made here: its path in the script never says where.
 */
final class ScriptFiles {
    private static final int PART = 1 << 20;
    private static final int MAX_LISTED = 1000;
    private static final int MAX_NAME = 60;

    private final Path folder;
    private final Consumer<Function<Stamp, Entry>> capture;
    private final Map<String, Bytes> offered = new HashMap<>();
    private final Map<String, String> placed = new LinkedHashMap<>();
    private final Set<String> own = new LinkedHashSet<>();
    private final Set<String> absent = new LinkedHashSet<>();
    private final Set<String> needed = new HashSet<>();
    private long size;
    private int made;

    ScriptFiles(Path folder, Consumer<Function<Stamp, Entry>> capture) {
        this.folder = folder;
        this.capture = capture;
    }

    void offer(HostStep.File file) {
        if (!file.content().equals(offered.put(file.path(), file.content()))) {
            placed.remove(file.path());
        }
    }

    void need(String path) {
        needed.add(path);
    }

    /** A path in the private folder at which there is nothing yet. */
    Path newFile(String name) throws IOException {
        return Files.createDirectories(folder.resolve(Integer.toString(++made))).resolve(name);
    }

    /** Where a file is now. One that was in the plugin's bundle is in the bundle that is loaded. */
    String locate(String path, String oldBundle, String bundle) {
        Bytes content = offered.get(path);
        if (content != null) {
            return placed.computeIfAbsent(path, unused -> place(path, content));
        }
        String old = oldBundle.endsWith("/") ? oldBundle : oldBundle + "/";
        if (old.length() > 1 && path.startsWith(old)) {
            return bundle + path.substring(old.length());
        }
        if (path.startsWith("/") && !path.startsWith(bundle) && own.size() + absent.size() < MAX_LISTED) {
            File file = new File(path);
            boolean isNew = file.exists() ? file.isFile() && own.add(path) : absent.add(path) && needed.contains(path);
            if (isNew) {
                record(ScriptEntry.Type.NEEDS_FILE, 0, path, Bytes.EMPTY);
            }
        }
        return path;
    }

    private String place(String path, Bytes content) {
        size += content.length();
        if (size > CarriedFiles.MAX_BYTES || placed.size() >= CarriedFiles.MAX_FILES) {
            throw new InputException(CarriedFiles.LIMIT);
        }
        try {
            File original = new File(path);
            String place = path;
            if (!original.isFile()
                    || !original.canRead()
                    || original.length() != content.length()
                    || !Bytes.wrap(Files.readAllBytes(original.toPath())).equals(content)) {
                place = Files.write(newFile(safeName(original.getName())), content.toArray())
                        .toString();
            }
            int at = 0;
            do {
                record(ScriptEntry.Type.FILE, at, place, content.slice(at, Math.min(at + PART, content.length())));
                at += PART;
            } while (at < content.length());
            return place;
        } catch (IOException e) {
            throw new InputException("a carried file cannot be unpacked: " + Failures.describe(e));
        }
    }

    /** Keeps the end, since plugins go by the extension. */
    private static String safeName(String name) {
        String plain = name.replaceAll("[^\\w.+ -]", "_");
        return plain.matches("\\.*") ? "file" : plain.substring(Math.max(0, plain.length() - MAX_NAME));
    }

    private void record(ScriptEntry.Type type, int value, String path, Bytes data) {
        capture.accept(stamp -> new ScriptEntry(stamp.quiet(), type, value, path, data));
    }

    RunResult.UsedFiles used() {
        return new RunResult.UsedFiles(
                List.copyOf(placed.keySet()),
                List.copyOf(own),
                List.copyOf(absent),
                absent.stream().filter(needed::contains).toList());
    }
}
