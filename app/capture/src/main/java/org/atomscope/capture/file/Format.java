package org.atomscope.capture.file;

import java.io.IOException;
import org.atomscope.capture.BadFileException;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** The start and the end of a capture file. */
final class Format {
    static final int VERSION = 1;
    static final int HEADER_SIZE = 16;
    static final int TRAILER_SIZE = 16;

    private static final Bytes MAGIC = Bytes.of(0x89, 'A', 'T', 'O', 'M', 'S', 'C', '\n');
    private static final Bytes END = Bytes.of('A', 'T', 'O', 'M', 'E', 'N', 'D', '\n');
    private static final int LITTLE_ENDIAN = 1;
    private static final int POINTER_SIZE = 8;
    private static final int BOTH_DIALECTS = 3;

    private Format() {}

    static byte[] header() {
        return new ByteWriter()
                .raw(MAGIC)
                .u16(VERSION)
                .u8(LITTLE_ENDIAN)
                .u8(POINTER_SIZE)
                .u8(BOTH_DIALECTS)
                .pad(HEADER_SIZE)
                .toArray();
    }

    /** True also for a file that was cut inside the magic. */
    static boolean startsCapture(Bytes start) {
        int length = Math.min(start.length(), MAGIC.length());
        return length > 0 && start.slice(0, length).equals(MAGIC.slice(0, length));
    }

    static void check(Bytes header, String name) throws IOException {
        if (!startsCapture(header)) {
            throw new BadFileException(name, (header.length() == 0 ? " is empty" : " is not an Atomscope capture"));
        }
        if (header.length() < HEADER_SIZE) {
            return;
        }
        if (header.u16(8) > VERSION) {
            throw new BadFileException(name, " has format version " + header.u16(8) + " and needs a newer Atomscope");
        }
        if (header.u8(10) != LITTLE_ENDIAN) {
            throw new BadFileException(name, " was recorded on a big-endian machine, which is not supported");
        }
    }

    static byte[] trailer(long indexOffset) {
        return new ByteWriter().i64(indexOffset).raw(END).toArray();
    }

    /** -1 if the bytes are no trailer. */
    static long indexOffset(Bytes trailer) {
        return trailer.length() == TRAILER_SIZE
                        && trailer.slice(8, TRAILER_SIZE).equals(END)
                ? trailer.i64(0)
                : -1;
    }
}
