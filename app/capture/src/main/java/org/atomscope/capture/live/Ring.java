package org.atomscope.capture.live;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.atomscope.model.Bytes;

/**
 * The reading end of a ring in shared memory, laid out as in {@code core/shared.h}. A plugin can write over it, so
 * an entry is copied out before it is looked at, and nothing in it is believed.
 */
final class Ring {
    static final int ENTRY_HEADER = 48;
    static final long STAMP = 0xA70A5C09E5EED001L;
    static final VarHandle LONGS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private static final int TAIL = 64;
    private static final int SIZE = 8;

    /** Takes the entries of a ring. */
    interface Reader {
        /** The bytes, header first, are good only during the call. */
        void entry(Bytes bytes);

        /** An entry was left unfinished, or was written over. */
        void damage();
    }

    private final ByteBuffer memory;
    private final int cursors;
    private final int start;
    private final int capacity;
    private byte[] copy = new byte[1 << 12];
    private long tail;

    /** @param capacity a power of two */
    Ring(ByteBuffer memory, int cursors, int start, int capacity) {
        this.memory = memory;
        this.cursors = cursors;
        this.start = start;
        this.capacity = capacity;
    }

    /** How far writers have reserved. */
    long head() {
        return (long) LONGS.getAcquire(memory, cursors);
    }

    long tail() {
        return tail;
    }

    /** Reads up to a position before which no writer is at work any more, and gives the room back. */
    void read(long position, Reader reader) {
        long end = tail + (Math.min(Math.max(position - tail, 0), capacity) & ~7L);
        long released = tail;
        boolean inDamage = false;
        while (tail < end) {
            int length = lengthAt(tail, end);
            if (length > 0) {
                reader.entry(copyOut(length));
            } else if (!inDamage) {
                reader.damage();
            }
            inDamage = length == 0;
            tail += inDamage ? 8 : (length + 7) & ~7;
            if (tail - released >= 1 << 16 || tail == end) {
                LONGS.setRelease(memory, cursors + TAIL, tail);
                released = tail;
            }
        }
    }

    /** 0 if no whole entry starts there. */
    private int lengthAt(long position, long end) {
        if (end - position < ENTRY_HEADER || (long) LONGS.getAcquire(memory, offset(position)) != (position ^ STAMP)) {
            return 0;
        }
        long length = ENTRY_HEADER + Integer.toUnsignedLong(memory.getInt(offset(position + SIZE)));
        return length <= end - position ? (int) length : 0;
    }

    private Bytes copyOut(int length) {
        if (copy.length < length) {
            copy = new byte[Math.max(length, Math.min(2 * copy.length, 1 << 20))];
        }
        int beforeWrap = Math.min(length, start + capacity - offset(tail));
        memory.get(offset(tail), copy, 0, beforeWrap);
        if (beforeWrap < length) {
            memory.get(start, copy, beforeWrap, length - beforeWrap);
        }
        return Bytes.wrap(copy).slice(0, length);
    }

    private int offset(long position) {
        return start + (int) (position & (capacity - 1));
    }
}
