package org.atomscope.capture.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.model.ByteReader;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.jspecify.annotations.Nullable;

/** Finds the chunks of a file: from its index where that is sound, else by walking from header to header. */
final class ChunkScanner {
    private static final int SEARCH_BLOCK = 64 << 10;

    private final InputFile file;
    private final Consumer<String> problems;
    private long position = Format.HEADER_SIZE;
    private boolean complete;

    ChunkScanner(InputFile file, Consumer<String> problems) {
        this.file = file;
        this.problems = problems;
    }

    /** Whether the writer's closing index has been seen. */
    boolean complete() {
        return complete;
    }

    /** The whole chunks that have appeared since the last call. */
    List<Chunk> scan() throws IOException {
        if (complete) {
            return List.of();
        }
        long size = file.size();
        List<Chunk> indexed = position == Format.HEADER_SIZE ? readIndex(size) : null;
        if (indexed != null) {
            complete = true;
            return indexed;
        }
        List<Chunk> found = new ArrayList<>();
        while (position + Chunk.HEADER_SIZE <= size) {
            Chunk chunk = headerAt(position);
            if (chunk == null) {
                long next = search(position + 1, size);
                problems.accept("bytes " + position + " to " + next + " are damaged, and were skipped");
                position = next;
            } else if (chunk.end() + (chunk.type() == Chunk.INDEX ? Format.TRAILER_SIZE : 0) > size) {
                break;
            } else if (chunk.type() == Chunk.INDEX) {
                complete = true;
                break;
            } else {
                found.add(chunk);
                position = chunk.end();
            }
        }
        return found;
    }

    private @Nullable Chunk headerAt(long offset) throws IOException {
        return Chunk.parse(offset, Bytes.wrap(file.read(offset, Chunk.HEADER_SIZE)));
    }

    private @Nullable List<Chunk> readIndex(long size) throws IOException {
        long offset =
                Format.indexOffset(Bytes.wrap(file.read(Math.max(0, size - Format.TRAILER_SIZE), Format.TRAILER_SIZE)));
        Chunk index = offset < 0 || offset > size ? null : headerAt(offset);
        if (index == null || index.type() != Chunk.INDEX) {
            return null;
        }
        try {
            ByteReader in = new ByteReader(index.content(file));
            List<Chunk> chunks = new ArrayList<>();
            while (in.remaining() > 0) {
                Chunk chunk = Chunk.parse(in.i64(), in.raw(Chunk.HEADER_SIZE));
                if (chunk == null || chunk.offset() > offset) {
                    return null;
                }
                chunks.add(chunk);
            }
            return chunks;
        } catch (InputException damaged) {
            // Walking the chunks finds all that the index would have told.
            return null;
        }
    }

    /** Where the next sound header is, or the end of the file. */
    private long search(long from, long size) throws IOException {
        for (long start = from; start < size; start += SEARCH_BLOCK) {
            Bytes block = Bytes.wrap(file.read(start, SEARCH_BLOCK + Chunk.HEADER_SIZE));
            for (int at = 0; at + Chunk.HEADER_SIZE <= block.length(); at++) {
                if (block.i32(at) == Chunk.MAGIC && Chunk.parse(0, block.slice(at, block.length())) != null) {
                    return start + at;
                }
            }
        }
        return size;
    }
}
