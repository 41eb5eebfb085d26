package org.atomscope.model.check.internal;

import java.util.Arrays;
import java.util.Objects;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.BufferEntry;
import org.jspecify.annotations.Nullable;

/** A Sequence that the fast path has not decoded. Its events break no rule. It is valid only during the call. */
public final class Skipped implements Topics {
    private static final int TIME_STAMP = 8;
    private static final int HEADERS = 16;

    private @Nullable BufferEntry buffer;
    private Bytes bytes = Bytes.EMPTY;
    private long firstRecord;
    private int[] offsets = new int[64];
    private Topic[] topics = new Topic[offsets.length];
    private int count;

    @Override
    public BufferEntry buffer() {
        return Objects.requireNonNull(buffer);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public long record(int event) {
        return firstRecord + event;
    }

    @Override
    public Topic topic(int event) {
        return topics[event];
    }

    @Override
    public Bytes message(int event) {
        return bytes.slice(offsets[event] + TIME_STAMP, offsets[event] + HEADERS + size(event));
    }

    @Override
    public boolean sound() {
        return true;
    }

    public long frame(int event) {
        return bytes.i64(offsets[event]);
    }

    /** The size of an event's atom. One of three bytes or fewer is a MIDI message. */
    public int size(int event) {
        return bytes.i32(offsets[event] + TIME_STAMP);
    }

    public Bytes body(int event) {
        int start = offsets[event] + HEADERS;
        return bytes.slice(start, start + size(event));
    }

    void start(BufferEntry of, long record) {
        buffer = of;
        bytes = of.bytes();
        firstRecord = record;
        count = 0;
    }

    void add(int offset, Topic topic) {
        if (count == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * count);
            topics = Arrays.copyOf(topics, 2 * count);
        }
        topics[count] = topic;
        offsets[count++] = offset;
    }

    /** A byte of an event's body. */
    public int bodyByte(int event, int at) {
        return bytes.u8(offsets[event] + HEADERS + at);
    }
}
