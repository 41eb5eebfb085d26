package org.atomscope.capture.file;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.atomscope.model.record.Entry;
import org.jspecify.annotations.Nullable;

/** Unpacks the next few chunks on a thread of its own, while the caller works on the present one. */
final class ReadAhead implements CaptureCursor.Source, AutoCloseable {
    private static final int CHUNKS = 8;

    /** Larger chunks are read when they are due, so that few of them are in memory at once. */
    private static final int MAX_SIZE = 1 << 20;

    private final Capture capture;
    private final Map<Integer, Future<@Nullable List<Entry>>> started = new HashMap<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread reader = new Thread(task, "atomscope-read-ahead");
        reader.setDaemon(true);
        return reader;
    });

    ReadAhead(Capture capture) {
        this.capture = capture;
    }

    @Override
    public @Nullable List<Entry> entries(int position, Chunk chunk) throws IOException {
        for (int ahead = position + 1; ahead <= position + CHUNKS; ahead++) {
            Chunk next = capture.chunk(ahead);
            if (next != null && next.size() <= MAX_SIZE && !started.containsKey(ahead)) {
                started.put(ahead, thread.submit(() -> capture.entries(next)));
            }
        }
        Future<@Nullable List<Entry>> due = started.remove(position);
        try {
            return due == null ? capture.entries(chunk) : due.get();
        } catch (ExecutionException failed) {
            // Reading it again here raises the failure on the caller's thread, as what it is.
            return capture.entries(chunk);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("reading " + capture.name() + " was cancelled");
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
