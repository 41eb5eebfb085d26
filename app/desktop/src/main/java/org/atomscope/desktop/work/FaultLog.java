package org.atomscope.desktop.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.atomscope.capture.Failures;
import org.jspecify.annotations.Nullable;

/** Keeps the whole trace of each fault of Atomscope's own, in one file that can go with a bug report. */
final class FaultLog {
    /** A fault may come again with every frame that is drawn. */
    private static final long MAX_BYTES = 1 << 20;

    private static @Nullable Path file;

    private FaultLog() {}

    /** Returns the file; or null if it cannot be written, and the trace went to standard error. */
    static synchronized @Nullable Path add(Throwable fault) {
        StringWriter trace = new StringWriter();
        fault.printStackTrace(new PrintWriter(trace));
        Path kept = append(trace.toString());
        if (kept == null || Failures.tracesWanted()) {
            System.err.print(trace);
        }
        return kept;
    }

    private static @Nullable Path append(String trace) {
        try {
            if (file == null || !Files.exists(file)) {
                file = Files.createTempFile("atomscope-fault-", ".txt");
            }
            if (Files.size(file) < MAX_BYTES) {
                Files.write(file, trace.getBytes(UTF_8), StandardOpenOption.APPEND);
            }
            return file;
        } catch (IOException e) {
            return null;
        }
    }
}
