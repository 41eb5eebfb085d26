package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The author's checkout, in which CI services expect the files that findings name. */
final class Repository {
    private static final int MAX_SOURCE_BYTES = 4 << 20;

    private final Path root;

    Repository(Path root) {
        this.root = real(root);
    }

    /** The Git checkout around the working folder, or else GitHub's workspace, or else the working folder. */
    static Repository current() {
        Path here = Path.of("").toAbsolutePath();
        for (Path folder = here; folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve(".git"))) {
                return new Repository(folder);
            }
        }
        return new Repository(here.resolve(System.getenv().getOrDefault("GITHUB_WORKSPACE", "")));
    }

    /**
     * A file's path from the root, or null if it is not in the repository. A file that was compiled elsewhere, or is
     * named from a build folder, is found by the longest end of its path that exists here.
     */
    @Nullable
    String relative(String file) {
        try {
            Path path = Path.of(file).normalize();
            if (path.isAbsolute() && (Files.exists(path) || path.startsWith(root))) {
                Path real = real(path);
                return real.startsWith(root) ? root.relativize(real).toString() : null;
            }
            for (int i = 0; i < path.getNameCount(); i++) {
                Path end = path.subpath(i, path.getNameCount());
                if (!end.startsWith("..") && Files.isRegularFile(root.resolve(end))) {
                    return end.toString();
                }
            }
            return null;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** The text of a line of a file in the repository, without its white space; empty if it cannot be read. */
    String line(String file, int line) {
        String relative = relative(file);
        Path path = relative == null ? null : root.resolve(relative);
        try {
            return path == null || line < 1 || !Files.isRegularFile(path) || Files.size(path) > MAX_SOURCE_BYTES
                    ? ""
                    : new String(Files.readAllBytes(path), UTF_8)
                            .lines()
                            .skip(line - 1L)
                            .findFirst()
                            .orElse("")
                            .replaceAll("\\s+", "");
        } catch (IOException e) {
            return "";
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }
}
