package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.check.internal.Dispatcher;
import org.atomscope.model.check.internal.rules.Checks;
import org.atomscope.model.finding.Finding;

/** The checker's fast path must never change a finding. */
final class FastPath {
    private static final Map<Path, FileTime> COMPARED = new ConcurrentHashMap<>();

    private FastPath() {}

    /** Passes over a file in another format, and one that has been compared before. */
    static void assertChangesNothing(Path file) {
        if (!file.toString().endsWith(".atomscope") || !Files.isRegularFile(file)) {
            return;
        }
        try {
            FileTime changed = Files.getLastModifiedTime(file);
            if (!changed.equals(COMPARED.put(file, changed))) {
                assertThat(findings(file, true))
                        .as("the findings with the fast path")
                        .isEqualTo(findings(file, false));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> findings(Path file, boolean fastPath) throws IOException {
        try (Capture capture = Capture.open(file)) {
            Dispatcher dispatcher = new Dispatcher(capture.catalog(), Checks.ALL, fastPath);
            capture.read(dispatcher);
            return dispatcher.findings().list().stream().map(Finding::toString).toList();
        }
    }
}
