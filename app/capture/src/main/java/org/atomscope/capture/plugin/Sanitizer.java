package org.atomscope.capture.plugin;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sanitizer that a plugin was built with.
 *
 * @param linked the name of the runtime that the library is linked to, as GCC's builds are; empty for clang's
 */
public record Sanitizer(Kind kind, String library, String linked) {
    /** A build with several needs the runtime of the first, which holds or loads those after it. */
    public enum Kind {
        ADDRESS("asan", "asan"),
        THREAD("tsan", "tsan"),
        UNDEFINED("ubsan", "ubsan_standalone");

        private final String name;
        private final String clangName;

        Kind(String name, String clangName) {
            this.name = name;
            this.clangName = clangName;
        }
    }

    /** Where clang's runtimes lie if no clang is on the path. */
    private static final Path LIBRARIES = Path.of("/usr/lib");

    /** Null for an ordinary build. */
    public static @Nullable Sanitizer of(String library) {
        ElfFile elf = ElfFile.read(Path.of(library));
        for (Kind kind : Kind.values()) {
            String linked = elf.libraries().stream()
                    .filter(name -> name.startsWith("lib" + kind.name + ".so"))
                    .findFirst()
                    .orElse("");
            // Not just any of its symbols: an ordinary library may call a sanitizer's annotations.
            String mark = kind == Kind.UNDEFINED ? "__ubsan_handle_" : "__" + kind.name + "_init";
            if (!linked.isEmpty() || elf.imports().stream().anyMatch(name -> name.startsWith(mark))) {
                return new Sanitizer(kind, library, linked);
            }
        }
        return null;
    }

    /** The library to load before all others. Fails with one line if it is not installed. */
    public String runtime() throws IOException {
        return linked.isEmpty() ? clangRuntime().toString() : linked;
    }

    /** Whether it replaces the allocator, so that the heap must be left to it. */
    public boolean ownsHeap() {
        return kind != Kind.UNDEFINED;
    }

    /** That of the clang on the path, else the newest that is installed. */
    private Path clangRuntime() throws IOException {
        String machine = System.getProperty("os.arch", "").replace("amd64", "x86_64");
        List<String> names = List.of(
                "libclang_rt." + kind.clangName + "-" + machine + ".so", "libclang_rt." + kind.clangName + ".so");
        for (String name : names) {
            Path path = askClang(name);
            if (path.isAbsolute() && Files.isRegularFile(path)) {
                return path;
            }
        }
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> versions = Files.newDirectoryStream(LIBRARIES, "llvm-*")) {
            for (Path version : versions) {
                try (Stream<Path> files =
                        Files.find(version, 6, (file, unused) -> names.contains(String.valueOf(file.getFileName())))) {
                    files.forEach(found::add);
                }
            }
        }
        return found.stream()
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new IOException(library + " was built with a sanitizer whose runtime, "
                        + names.get(0) + ", is not installed; on Debian it comes with libclang-rt-dev"));
    }

    private static Path askClang(String name) {
        try {
            Process clang = new ProcessBuilder("clang", "-print-file-name=" + name)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (BufferedReader answer = clang.inputReader(StandardCharsets.UTF_8)) {
                return Path.of(Objects.requireNonNullElse(answer.readLine(), name));
            }
        } catch (IOException noClang) {
            return Path.of(name);
        }
    }
}
