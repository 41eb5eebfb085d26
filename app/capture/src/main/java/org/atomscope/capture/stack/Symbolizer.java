package org.atomscope.capture.stack;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.atomscope.capture.NativeFiles;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.StackEntry.Frame;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Resolves libraries and offsets to functions, files and lines. It reads the libraries' files through a helper
 * program, so it works after the host has gone. What it cannot resolve stays a library and an offset. Not safe across
 * threads.
 */
public final class Symbolizer implements AutoCloseable {
    private static final String HELPER = "atomscope-symbols";
    private static final int PATIENCE_SECONDS = 30;
    private static final int MAX_FAILURES = 3;

    private record Location(long offset, String library) {
        Frame frame(String function, String file, int line) {
            return new Frame(function, file, line, library, offset);
        }
    }

    private final Map<Location, List<Frame>> known = new HashMap<>();
    private @Nullable Process helper;
    private int failures;

    /** Turns the payload of a raw stack entry into that of a stack entry. A damaged one loses its frames. */
    public byte[] resolve(ByteBuffer rawPayload) {
        byte[] raw = new byte[rawPayload.remaining()];
        rawPayload.duplicate().get(raw);
        ByteWriter payload = new ByteWriter();
        resolve(Stamp.NONE, Bytes.wrap(raw)).writePayload(payload);
        return payload.toArray();
    }

    /** The stack entry for the payload of a raw one. A damaged one loses its frames. */
    public StackEntry resolve(Stamp stamp, Bytes rawPayload) {
        ByteReader in = new ByteReader(rawPayload);
        int stack = 0;
        List<Frame> frames = new ArrayList<>();
        try {
            stack = in.i32();
            for (Location location : in.list(() -> new Location(in.i64(), in.string()))) {
                frames.addAll(known.computeIfAbsent(location, this::lookUp));
            }
        } catch (InputException damaged) {
            frames.clear();
        }
        return new StackEntry(stamp, stack, List.copyOf(frames));
    }

    @Override
    public void close() {
        if (helper != null) {
            helper.destroyForcibly();
            helper = null;
        }
    }

    /** One frame, after those of the functions that were inlined into it. */
    private List<Frame> lookUp(Location location) {
        if (failures < MAX_FAILURES && !location.library.isEmpty() && !location.library.contains("\n")) {
            try {
                List<Frame> frames = ask(helper(), location);
                if (!frames.isEmpty()) {
                    return frames;
                }
            } catch (IOException | NumberFormatException broken) {
                failures++;
                close();
            }
        }
        return List.of(location.frame("", "", 0));
    }

    private Process helper() throws IOException {
        if (helper == null) {
            Path program = NativeFiles.find().tap().resolveSibling(HELPER);
            helper = new ProcessBuilder(program.toString())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        }
        return helper;
    }

    private static List<Frame> ask(Process helper, Location location) throws IOException {
        CompletableFuture<Boolean> answered = new CompletableFuture<>();
        CompletableFuture<Void> watchdog = answered.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .thenAccept(inTime -> {
                    if (!inTime) {
                        helper.destroyForcibly();
                    }
                });
        try {
            String request = Long.toHexString(location.offset) + " " + location.library + "\n";
            helper.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            helper.getOutputStream().flush();
            return readFrames(helper.inputReader(StandardCharsets.UTF_8), location);
        } finally {
            answered.complete(true);
            watchdog.join();
        }
    }

    private static List<Frame> readFrames(BufferedReader answers, Location location) throws IOException {
        List<Frame> frames = new ArrayList<>();
        for (String line = answers.readLine(); !"".equals(line); line = answers.readLine()) {
            String[] fields = line == null ? new String[0] : line.split("\t", -1);
            if (fields.length != 3) {
                throw new EOFException(HELPER + " ended in mid-answer");
            }
            frames.add(location.frame(RustNames.demangle(fields[0]), fields[1], Integer.parseInt(fields[2])));
        }
        return frames;
    }
}
