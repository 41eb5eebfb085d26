package org.atomscope.capture.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.InstanceEntry;

/** Writes a capture. Not safe across threads. After a failure, what was written before it can still be read. */
public final class CaptureWriter implements Closeable {
    /** The smallest size that {@link #keep} takes. */
    public static final long MIN_KEEP = 64 << 10;

    private static final int CHUNK_SIZE = 256 << 10;

    private final Path path;
    private final ByteWriter traffic = new ByteWriter();
    private final ByteWriter definitions = new ByteWriter();
    private List<Chunk> chunks = new ArrayList<>();
    private OutputFile file;
    private long length;
    private long flushedRecords;
    private int records;
    private long time;
    private long keep = Long.MAX_VALUE;
    private boolean sparesOld;

    private CaptureWriter(Path path) throws IOException {
        this.path = path;
        this.file = OutputFile.create(path);
    }

    /** A capture that appears under its name only on {@link #finish()}. The path {@code -} is standard output. */
    public static CaptureWriter atomic(Path path) throws IOException {
        return open(path, false);
    }

    /** A capture that is in its place at once, and can be read while it grows. */
    public static CaptureWriter growing(Path path) throws IOException {
        return open(path, true);
    }

    /**
     * Like {@link #growing}, but a file that is there already stays until a plugin's instance is written. Without
     * one, the new capture is thrown away.
     */
    public static CaptureWriter growingOnceLoaded(Path path) throws IOException {
        boolean old = !OutputFile.isStandard(path) && Files.isRegularFile(path) && Files.size(path) > 0;
        CaptureWriter writer = open(path, !old);
        writer.sparesOld = old;
        return writer;
    }

    /**
     * Holds a growing file to about this size, by dropping the older half of its traffic whenever it gets there.
     * Records keep their numbers, and all definitions stay.
     */
    public void keep(long bytes) throws IOException {
        if (bytes < MIN_KEEP) {
            throw new IOException("cannot keep less than " + (MIN_KEEP >> 10) + " KiB");
        }
        if (OutputFile.isStandard(path) || !Files.isRegularFile(path)) {
            throw new IOException("older traffic can only be dropped from a file, not from " + path);
        }
        keep = bytes;
    }

    /** The number that the next record will get. */
    public long records() {
        return flushedRecords + records;
    }

    /** Adds an entry. Its bytes are copied before this returns. */
    public void write(Entry entry) throws IOException {
        if (traffic.length() == 0) {
            time = entry.stamp().time();
        }
        if (sparesOld && entry instanceof InstanceEntry) {
            file.commit();
            sparesOld = false;
        }
        Entries.write(entry, traffic);
        if (Entries.isDefinition(entry)) {
            Entries.write(entry, definitions);
        }
        records += Entries.recordCount(entry);
        if (traffic.length() >= Math.min(CHUNK_SIZE, keep / 8)) {
            flush();
        }
    }

    /** Ends the chunk, so that readers see all that was written. A recorder calls it at least every 250 ms. */
    public void flush() throws IOException {
        if (traffic.length() == 0) {
            return;
        }
        if (traffic.length() > Chunk.MAX_SIZE) {
            throw new IOException(
                    "cannot write " + path + ": an entry is larger than " + (Chunk.MAX_SIZE >> 20) + " MiB");
        }
        byte[] packed = Chunk.pack(Chunk.TRAFFIC, traffic.toArray(), flushedRecords, time, records);
        if (length + packed.length + indexSize() > keep && !sparesOld) {
            dropOlderTraffic();
        }
        if (definitions.length() > 0) {
            appendChunk(Chunk.pack(Chunk.DEFINITIONS, definitions.toArray(), flushedRecords, time, 0));
        }
        appendChunk(packed);
        flushedRecords += records;
        records = 0;
        traffic.clear();
        definitions.clear();
    }

    /** Writes the index, which marks the capture complete, and closes it. */
    public void finish() throws IOException {
        flush();
        ByteWriter index = new ByteWriter();
        chunks.forEach(chunk -> chunk.writeHeader(index.i64(chunk.offset())));
        long offset = length;
        append(Chunk.pack(Chunk.INDEX, index.toArray(), flushedRecords, time, 0));
        append(Format.trailer(offset));
        if (!sparesOld) {
            file.commit();
        }
        close();
    }

    /** Without {@link #finish()}, an atomic capture is thrown away, and a growing one stays as cut short. */
    @Override
    public void close() throws IOException {
        file.close();
    }

    private static CaptureWriter open(Path path, boolean growing) throws IOException {
        CaptureWriter writer = new CaptureWriter(path);
        try {
            writer.append(Format.header());
            if (growing) {
                writer.file.commit();
            }
            return writer;
        } catch (IOException e) {
            writer.close();
            throw e;
        }
    }

    private long indexSize() {
        return (chunks.size() + 3L) * (8 + Chunk.HEADER_SIZE);
    }

    /** The new file takes the place of the old only when it is whole. */
    private void dropOlderTraffic() throws IOException {
        List<Chunk> old = chunks;
        long keptFrom = length - keep / 2;
        if (old.stream().noneMatch(chunk -> chunk.type() == Chunk.TRAFFIC && chunk.offset() < keptFrom)) {
            return;
        }
        OutputFile previous = file;
        try (previous;
                InputFile source = new InputFile(path)) {
            file = previous.successor();
            chunks = new ArrayList<>();
            length = 0;
            append(Format.header());
            for (Chunk chunk : old) {
                if (chunk.type() == Chunk.DEFINITIONS || chunk.offset() >= keptFrom) {
                    appendChunk(source.read(chunk.offset(), Chunk.HEADER_SIZE + chunk.storedSize()));
                }
            }
            file.commit();
        }
    }

    private void appendChunk(byte[] packed) throws IOException {
        chunks.add(Objects.requireNonNull(Chunk.parse(length, Bytes.wrap(packed))));
        append(packed);
    }

    private void append(byte[] bytes) throws IOException {
        try {
            file.stream().write(bytes);
        } catch (IOException e) {
            throw OutputFile.failure(path, e);
        }
        length += bytes.length;
    }
}
