package org.atomscope.model.check.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entries;
import org.jspecify.annotations.Nullable;

/** A Sequence that the fast path has not decoded. Its events break no rule. It is valid only during the call. */
public final class Skipped {
    private static final int TIME_STAMP = 8;
    private static final int HEADERS = 16;

    private final Catalog catalog;
    private @Nullable BufferEntry buffer;
    private long firstRecord;
    private int[] offsets = new int[64];
    private int count;

    Skipped(Catalog catalog) {
        this.catalog = catalog;
    }

    public BufferEntry buffer() {
        return Objects.requireNonNull(buffer);
    }

    /** How many events there are: at least one. */
    public int count() {
        return count;
    }

    public long record(int event) {
        return firstRecord + event;
    }

    public long frame(int event) {
        return buffer().bytes().i64(offsets[event]);
    }

    /** The size of an event's atom. One of three bytes or fewer is a MIDI message. */
    public int size(int event) {
        return buffer().bytes().i32(offsets[event] + TIME_STAMP);
    }

    public Bytes body(int event) {
        int start = offsets[event] + HEADERS;
        return buffer().bytes().slice(start, start + size(event));
    }

    /** Decodes the events after all, for a check that needs them only now and then. */
    public void decode(BiConsumer<CaptureRecord, Atom> action) {
        Entries.expand(
                buffer(), firstRecord, catalog, record -> action.accept(record, Objects.requireNonNull(record.atom())));
    }

    void start(BufferEntry of, long record) {
        buffer = of;
        firstRecord = record;
        count = 0;
    }

    void add(int offset) {
        if (count == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * count);
        }
        offsets[count++] = offset;
    }
}
