package org.atomscope.capture.live;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.record.ProcessEndEntry;

/** The memory of one tapped process, laid out as in {@code core/shared.h}. It outlives that process. */
final class SharedMemory {
    private static final int HEADER_SIZE = 1 << 19;
    private static final int URI_RING_SIZE = 1 << 22;
    private static final int TRAFFIC_RING_SIZE = 1 << 26;
    private static final int SIZE = HEADER_SIZE + URI_RING_SIZE + TRAFFIC_RING_SIZE;
    private static final int TRAFFIC_CURSORS = 0;
    private static final int URI_CURSORS = 128;
    private static final int RESOLVED = 256;
    private static final int LOST_RECORDS = 320;
    private static final int LOST_ENTRIES = 328;
    private static final int ENDING = 336;
    private static final int STATUS = 340;
    private static final int INSTANCES_USED = 344;
    private static final int CUT = 348;
    private static final int CALLS = 512;
    private static final int CALL_SIZE = 32;
    private static final int LANES = 4;
    private static final int MAX_INSTANCES = 2048;

    /** A call in progress. Its state differs from that of every other call in its slot. */
    record ActiveCall(int slot, long state, long cycle, int thread, int instance) {}

    private final FileChannel file;
    private final ByteBuffer memory;
    private final Ring uris;
    private final Ring traffic;

    private SharedMemory(FileChannel file) throws IOException {
        this.file = file;
        memory = file.map(FileChannel.MapMode.READ_WRITE, 0, SIZE).order(ByteOrder.nativeOrder());
        uris = new Ring(memory, URI_CURSORS, HEADER_SIZE, URI_RING_SIZE);
        traffic = new Ring(memory, TRAFFIC_CURSORS, HEADER_SIZE + URI_RING_SIZE, TRAFFIC_RING_SIZE);
    }

    /** The memory has no name but a descriptor of the process, which Linux shows to the same user alone. */
    static SharedMemory open(long pid, int descriptor) throws IOException {
        Path path = Path.of("/proc/" + pid + "/fd/" + descriptor);
        if (!Files.readSymbolicLink(path).toString().startsWith("/memfd:atomscope") || Files.size(path) != SIZE) {
            throw new IOException("its memory is not where its tap says");
        }
        FileChannel file = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            return new SharedMemory(file);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /**
     * Reads the traffic whose URIs have been looked up, after those URIs. With {@code all}, for when the tap has
     * stopped, it reads the rest too. Returns whether there was any.
     */
    boolean read(Ring.Reader reader, boolean all) {
        long from = traffic.tail();
        long end = all ? traffic.head() : acquire(RESOLVED);
        uris.read(uris.head(), reader);
        traffic.read(end, reader);
        return traffic.tail() > from;
    }

    long written() {
        return traffic.head();
    }

    long taken() {
        return traffic.tail();
    }

    long lostRecords() {
        return acquire(LOST_RECORDS);
    }

    long lostEntries() {
        return acquire(LOST_ENTRIES);
    }

    /** How the process said that it ends: by exit, by the signal of a crash, or not known. */
    ProcessEndEntry.How ending() {
        return switch (memory.getInt(ENDING)) {
            case 1 -> ProcessEndEntry.How.EXITED;
            case 2 -> ProcessEndEntry.How.KILLED;
            default -> ProcessEndEntry.How.UNKNOWN;
        };
    }

    /** Whether other code in the process has closed the tap's socket. */
    boolean isCut() {
        return memory.getInt(CUT) != 0;
    }

    int status() {
        return memory.getInt(STATUS);
    }

    List<ActiveCall> activeCalls() {
        List<ActiveCall> calls = new ArrayList<>();
        int slots = LANES * Math.min(Math.max(memory.getInt(INSTANCES_USED), 0), MAX_INSTANCES);
        for (int slot = 0; slot < slots; slot++) {
            int at = CALLS + slot * CALL_SIZE;
            long state = acquire(at);
            if (state != 0) {
                calls.add(new ActiveCall(
                        slot, state, memory.getLong(at + 8), memory.getInt(at + 16), memory.getInt(at + 20)));
            }
        }
        return calls;
    }

    /** A tap that lives frees the memory itself. After a dead one it would wait for our garbage collector. */
    void close(boolean processIsDead) throws IOException {
        try (file) {
            if (processIsDead) {
                file.truncate(0);
            }
        }
    }

    private long acquire(int at) {
        return (long) Ring.LONGS.getAcquire(memory, at);
    }
}
