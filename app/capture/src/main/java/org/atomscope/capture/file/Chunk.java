package org.atomscope.capture.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.jspecify.annotations.Nullable;

/** Where a chunk lies in its file, and what its header says. */
record Chunk(
        long offset,
        int type,
        int storedSize,
        int size,
        long firstRecord,
        long time,
        int records,
        int packing,
        int checksum) {
    static final int TRAFFIC = 1;
    static final int DEFINITIONS = 2;
    static final int INDEX = 3;
    static final int HEADER_SIZE = 48;
    static final int MAGIC = 'A' | 'C' << 8 | 'H' << 16 | 'K' << 24;

    /** Room for a full port of the largest that plugins ask for, which is 50 MB. */
    static final int MAX_SIZE = 96 << 20;

    /** A chunk's header and block, ready to be written. */
    static byte[] pack(int type, byte[] content, long firstRecord, long time, int records) {
        Packing packing = Packing.forSize(content.length);
        byte[] stored = packing.pack(content);
        ByteWriter out = new ByteWriter();
        new Chunk(0, type, stored.length, content.length, firstRecord, time, records, packing.ordinal(), crc(stored))
                .writeHeader(out);
        return out.raw(Bytes.wrap(stored)).toArray();
    }

    /** Null unless the bytes start with a sound header. */
    static @Nullable Chunk parse(long offset, Bytes header) {
        if (header.length() < HEADER_SIZE
                || header.i32(0) != MAGIC
                || header.i32(44) != crc(header.slice(0, 44).toArray())) {
            return null;
        }
        Chunk chunk = new Chunk(
                offset,
                header.i32(4),
                header.i32(8),
                header.i32(12),
                header.i64(16),
                header.i64(24),
                header.i32(32),
                header.i32(36),
                header.i32(40));
        return (offset | chunk.storedSize | chunk.size | chunk.firstRecord | chunk.records | chunk.endRecord()) < 0
                ? null
                : chunk;
    }

    void writeHeader(ByteWriter out) {
        ByteWriter fields =
                new ByteWriter().i32(MAGIC).i32(type).i32(storedSize).i32(size);
        byte[] checked = fields.i64(firstRecord)
                .i64(time)
                .i32(records)
                .i32(packing)
                .i32(checksum)
                .toArray();
        out.raw(Bytes.wrap(checked)).i32(crc(checked));
    }

    long end() {
        return offset + HEADER_SIZE + storedSize;
    }

    long endRecord() {
        return firstRecord + records;
    }

    /** Reads and unpacks the block. Throws {@link InputException} if it is damaged. */
    Bytes content(InputFile file) throws IOException {
        if (size > MAX_SIZE || storedSize > MAX_SIZE + MAX_SIZE / 128) {
            throw new InputException("it is larger than the limit of " + (MAX_SIZE >> 20) + " MiB");
        }
        byte[] stored = file.read(offset + HEADER_SIZE, storedSize);
        if (stored.length != storedSize || crc(stored) != checksum) {
            throw new InputException("its checksum is wrong");
        }
        if (packing < 0 || packing >= Packing.values().length) {
            throw new InputException("it is packed in an unknown way");
        }
        return Packing.values()[packing].unpack(stored, size);
    }

    /** The entries of a traffic or definitions chunk. Throws {@link InputException} if it is damaged. */
    List<Entry> entries(InputFile file) throws IOException {
        ByteReader in = new ByteReader(content(file));
        List<Entry> entries = new ArrayList<>();
        while (in.remaining() > 0) {
            entries.add(Entries.read(in));
        }
        return entries;
    }

    private static int crc(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
