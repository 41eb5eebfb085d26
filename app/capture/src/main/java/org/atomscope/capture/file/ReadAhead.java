package org.atomscope.capture.file;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Works on the next few chunks in other threads, while the caller deals with the present one. */
final class ReadAhead<T> implements AutoCloseable {
    private static final int MAX_THREADS = 6;

    /** Larger chunks are read when they are due, so that few of them are in memory at once. */
    private static final int MAX_SIZE = 1 << 20;

    /** Must be safe across threads. */
    interface Work<T> {
        T on(Chunk chunk) throws IOException;
    }

    private final Capture capture;
    private final int chunks;
    private final Work<T> work;
    private final Map<Integer, Future<T>> started = new HashMap<>();
    private final ExecutorService threads;

    ReadAhead(Capture capture, int threads, Work<T> work) {
        this.capture = capture;
        this.work = work;
        // What waits here is copied by each collection of garbage, so it is no more than keeps the threads busy.
        this.chunks = Math.min(2 * MAX_THREADS, 4 * threads);
        this.threads = Executors.newFixedThreadPool(Math.min(threads, MAX_THREADS), task -> {
            Thread reader = new Thread(task, "atomscope-read-ahead");
            reader.setDaemon(true);
            return reader;
        });
    }

    /** Takes the chunks in order. */
    T result(int position, Chunk chunk) throws IOException {
        // In bursts, since waking a thread can cost as much as unpacking a chunk.
        int last = started.size() > chunks / 2 ? position : position + chunks;
        for (int ahead = position + 1; ahead <= last; ahead++) {
            Chunk next = capture.chunk(ahead);
            if (next != null && next.size() <= MAX_SIZE && !started.containsKey(ahead)) {
                started.put(ahead, threads.submit(() -> work.on(next)));
            }
        }
        Future<T> due = started.remove(position);
        try {
            return due == null ? work.on(chunk) : due.get();
        } catch (ExecutionException failed) {
            // Doing it again here raises the failure on the caller's thread, as what it is.
            return work.on(chunk);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("reading " + capture.name() + " was cancelled");
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
