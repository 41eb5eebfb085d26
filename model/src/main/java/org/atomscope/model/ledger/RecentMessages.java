package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.WorkEntry;
import org.jspecify.annotations.Nullable;

/** The last few messages of a capture, for finding the one that a heap fact is about. Decodes only when asked. */
final class RecentMessages {
    private static final int LENGTH = 256;

    private final Catalog catalog;
    private final @Nullable Entry[] entries = new Entry[LENGTH];
    private final long[] firstRecords = new long[LENGTH];
    private long count;

    RecentMessages(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Ignores entries that are no message. */
    void add(Entry entry, long record) {
        if (entry instanceof BufferEntry
                || entry instanceof WorkEntry
                || entry instanceof UiEntry
                || entry instanceof ControlEntry) {
            entries[slot(count)] = entry;
            firstRecords[slot(count++)] = record;
        }
    }

    /** The record of the message in which the fact's address was seen, or -1. */
    long carrierOf(HeapEntry fact) {
        if (fact.via().isWorker()) {
            for (long i = count - 1; i >= Math.max(0, count - LENGTH); i--) {
                if (entries[slot(i)] instanceof WorkEntry work && carries(work, fact)) {
                    return firstRecords[slot(i)];
                }
            }
            return -1;
        }
        for (CaptureRecord record : latest(entry -> carries(entry, fact), 1)) {
            Event event = record.event();
            if (event == null || holds(event.atom().bytes(), fact.block().address())) {
                return record.number();
            }
        }
        return -1;
    }

    /** The events and the changes of controls that an instance was given in the stamp's cycle. */
    List<CaptureRecord> inputsOf(Stamp stamp) {
        return latest(
                entry -> entry.stamp().instance() == stamp.instance()
                        && entry.stamp().cycle() == stamp.cycle()
                        && (entry instanceof ControlEntry
                                || (entry instanceof BufferEntry buffer && buffer.direction() == Direction.IN)),
                LENGTH);
    }

    /** The records of the last {@code most} entries that are wanted, in order. */
    private List<CaptureRecord> latest(Predicate<Entry> wanted, int most) {
        List<CaptureRecord> records = new ArrayList<>();
        int found = 0;
        for (long i = count - 1; i >= Math.max(0, count - LENGTH) && found < most; i--) {
            Entry entry = entries[slot(i)];
            if (entry != null && wanted.test(entry)) {
                Entries.expand(entry, firstRecords[slot(i)], catalog, records::add);
                found++;
            }
        }
        records.sort(Comparator.comparingLong(CaptureRecord::number));
        return records;
    }

    private static boolean carries(Entry entry, HeapEntry fact) {
        if (entry.stamp().instance() != fact.stamp().instance()
                || entry.stamp().thread() != fact.stamp().thread()) {
            return false;
        }
        return switch (fact.via()) {
            case PORT_IN, PORT_OUT -> entry instanceof BufferEntry buffer && buffer.port() == fact.which();
            case UI_WRITE, UI_EVENT -> entry instanceof UiEntry ui && ui.port() == fact.which();
            default -> entry instanceof WorkEntry work && work.job() == fact.which();
        };
    }

    private static boolean holds(Bytes bytes, long address) {
        for (int at = 0; at + Long.BYTES <= bytes.length(); at += Integer.BYTES) {
            if (bytes.i64(at) == address) {
                return true;
            }
        }
        return false;
    }

    private static int slot(long index) {
        return (int) (index & (LENGTH - 1));
    }
}
