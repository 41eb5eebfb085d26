package org.atomscope.capture.file;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.util.Native;
import java.io.IOException;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;

/** How a chunk is compressed. The order is that of the file format. */
enum Packing {
    /** In pure Java, so that a small capture opens without loading native code. */
    LZ4,
    /** Half the size on dense traffic, and quicker to unpack. */
    ZSTD;

    private static final int DENSE = 64 << 10;

    /** Loaded when it is first asked about. It cannot be where the temporary folder is full or may not hold code. */
    private static final class Library {
        static final boolean LOADED = load();

        private static boolean load() {
            try {
                Native.load();
                return true;
            } catch (LinkageError unavailable) {
                return false;
            }
        }
    }

    static Packing forSize(int size) {
        return size >= DENSE && Library.LOADED ? ZSTD : LZ4;
    }

    byte[] pack(byte[] content) {
        return this == LZ4 ? LZ4Factory.safeInstance().fastCompressor().compress(content) : Zstd.compress(content, 1);
    }

    /** Throws {@link InputException} unless the bytes unpack to exactly this size. */
    Bytes unpack(byte[] stored, int size) throws IOException {
        if (this == ZSTD && !Library.LOADED) {
            throw new IOException(
                    "cannot load the zstd library from the temporary folder; name another with JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=FOLDER");
        }
        byte[] content = new byte[size];
        long unpacked;
        try {
            unpacked = this == LZ4
                    ? LZ4Factory.safeInstance().safeDecompressor().decompress(stored, content)
                    : Zstd.decompress(content, stored);
        } catch (LZ4Exception | ZstdException | IndexOutOfBoundsException e) {
            throw new InputException("it does not unpack", e);
        }
        if (unpacked != size) {
            throw new InputException("it unpacks to the wrong size");
        }
        return Bytes.wrap(content);
    }
}
