package org.atomscope.capture.plugin;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads from a 64-bit library what it needs at run time. Nothing in it is run. */
final class ElfFile {
    private static final int MAGIC = 0x464C457F;
    private static final int DYNAMIC = 6;
    private static final int DYNAMIC_SYMBOLS = 11;
    private static final int NEEDED = 1;

    private final List<String> libraries = new ArrayList<>();
    private final List<String> imports = new ArrayList<>();
    private final ByteBuffer bytes;

    private ElfFile(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** A file that is no such library, or is half written, needs nothing: the loader will say what is wrong with it. */
    static ElfFile read(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            ElfFile elf = new ElfFile(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
                    .order(ByteOrder.LITTLE_ENDIAN));
            if (elf.bytes.getInt(0) == MAGIC && elf.bytes.get(4) == 2) {
                elf.readSections();
            }
            return elf;
            // An InternalError is how a mapped file tells that a linker has just cut it short.
        } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException | InternalError unreadable) {
            return new ElfFile(ByteBuffer.allocate(0));
        }
    }

    /** The names of the libraries that it is linked to. */
    List<String> libraries() {
        return libraries;
    }

    /** The symbols that it uses and does not define. */
    List<String> imports() {
        return imports;
    }

    private void readSections() {
        for (int i = 0; i < Short.toUnsignedInt(bytes.getShort(0x3C)); i++) {
            int header = sectionHeader(i);
            int type = bytes.getInt(header + 4);
            if (type == DYNAMIC || type == DYNAMIC_SYMBOLS) {
                int start = bytes.getInt(header + 0x18);
                int end = start + bytes.getInt(header + 0x20);
                int names = bytes.getInt(sectionHeader(bytes.getInt(header + 0x28)) + 0x18);
                for (int at = start; at < end; at += type == DYNAMIC ? 16 : 24) {
                    if (type == DYNAMIC && bytes.getLong(at) == NEEDED) {
                        libraries.add(string(names + bytes.getInt(at + 8)));
                    } else if (type == DYNAMIC_SYMBOLS && bytes.getShort(at + 6) == 0) {
                        imports.add(string(names + bytes.getInt(at)));
                    }
                }
            }
        }
    }

    private int sectionHeader(int index) {
        return bytes.getInt(0x28) + index * Short.toUnsignedInt(bytes.getShort(0x3A));
    }

    private String string(int start) {
        StringBuilder text = new StringBuilder();
        for (int at = start; bytes.get(at) != 0; at++) {
            text.append((char) bytes.get(at));
        }
        return text.toString();
    }
}
