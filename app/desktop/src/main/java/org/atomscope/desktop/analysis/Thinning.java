package org.atomscope.desktop.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.state.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Passes a capture on to a listener that only keeps the latest of everything, less the events that are overwritten
 * soon. After {@link #flush()} the listener is as if it had been told all. The events of plain Sequences are
 * counted for the statistics here, by their keys.
 */
final class Thinning {
    private static final int SLOTS = 1 << 14;

    private final Catalog catalog;
    private final CaptureListener listener;
    private final Statistics statistics;
    private final List<Held> held = new ArrayList<>();
    private final List<Alike> recent = new ArrayList<>();
    private final long[] keys = new long[SLOTS];
    private final @Nullable Alike[] alikes = new Alike[SLOTS];
    private int used;

    /** An entry or a record that waits its turn. */
    private static final class Held {
        private final Entry entry;
        private final long number;
        private @Nullable CaptureRecord record;
        private boolean plain;
        private boolean needed;
        /** It has the first event of some key. */
        private boolean first;

        Held(Entry entry, long number) {
            this.entry = entry;
            this.number = number;
        }
    }

    /** The events of one key since the last flush. */
    private static final class Alike {
        private @Nullable Held latest;
        private int index;
        private long events;
        private long bytes;
    }

    Thinning(Catalog catalog, CaptureListener listener, Statistics statistics) {
        this.catalog = catalog;
        this.listener = listener;
        this.statistics = statistics;
    }

    /** Any entry but a plain Sequence. Its records follow. */
    void entry(Entry entry, long record) {
        if (held.isEmpty()) {
            listener.entry(entry, record);
        } else {
            held.add(new Held(entry, record));
        }
    }

    void record(CaptureRecord record) {
        if (held.isEmpty()) {
            listener.record(record);
        } else {
            Held waiting = new Held(record.entry(), record.number());
            waiting.record = record;
            held.add(waiting);
        }
    }

    /** Whether {@link #buffer} can take so many events at once. */
    static boolean takes(int events) {
        return events <= SLOTS / 4;
    }

    /** A buffer that has just been read as a plain Sequence. */
    void buffer(BufferEntry buffer, long record, PlainSequence events) {
        if (used > SLOTS / 2) {
            flush();
            Arrays.fill(keys, 0);
            used = 0;
        }
        Held waiting = new Held(buffer, record);
        waiting.plain = true;
        held.add(waiting);
        for (int index = 0; index < events.count(); index++) {
            Alike alike = alike(events.key(index), waiting);
            if (alike.events++ == 0) {
                recent.add(alike);
            }
            alike.bytes += events.length(index);
            alike.latest = waiting;
            alike.index = index;
        }
    }

    void flush() {
        Map<Long, Alike> byRecord = new HashMap<>();
        for (Alike alike : recent) {
            Held latest = Objects.requireNonNull(alike.latest);
            latest.needed = true;
            byRecord.put(latest.number + alike.index, alike);
            alike.latest = null;
        }
        held.forEach(waiting -> tell(waiting, byRecord));
        held.clear();
        recent.clear();
    }

    private void tell(Held waiting, Map<Long, Alike> byRecord) {
        if (waiting.record != null) {
            listener.record(waiting.record);
        } else if (!waiting.plain) {
            listener.entry(waiting.entry, waiting.number);
        } else if (waiting.needed) {
            Entries.expand(waiting.entry, waiting.number, catalog, record -> {
                Alike alike = byRecord.get(record.number());
                if (alike != null) {
                    statistics.count(record, alike.events, alike.bytes);
                    alike.events = 0;
                    alike.bytes = 0;
                }
                if (alike != null || waiting.first) {
                    listener.record(record);
                }
            });
        }
    }

    /** The first event of a key is passed on too, since what is set first is listed first. */
    private Alike alike(long key, Held waiting) {
        int slot = (int) (key >>> 40) & (SLOTS - 1);
        while (keys[slot] != key && keys[slot] != 0) {
            slot = (slot + 1) & (SLOTS - 1);
        }
        if (keys[slot] == 0) {
            keys[slot] = key;
            alikes[slot] = new Alike();
            used++;
            waiting.first = true;
            waiting.needed = true;
        }
        return Objects.requireNonNull(alikes[slot]);
    }
}
