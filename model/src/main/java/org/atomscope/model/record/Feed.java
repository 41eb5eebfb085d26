package org.atomscope.model.record;

import java.util.function.Consumer;
import org.atomscope.model.record.internal.CountsRecords;
import org.jspecify.annotations.Nullable;

/** Numbers entries, keeps a catalog up to date with them, and tells a listener. */
public final class Feed {
    private final Catalog catalog;
    private final CaptureListener listener;
    private final Consumer<CaptureRecord> records;
    private final @Nullable CountsRecords counter;
    private long next;

    public Feed(Catalog catalog, CaptureListener listener) {
        this.catalog = catalog;
        this.listener = listener;
        this.records = listener::record;
        this.counter = listener instanceof CountsRecords counting ? counting : null;
    }

    /** The number that the next record will get. */
    public long next() {
        return next;
    }

    /** Goes on from another number, after records were skipped. */
    public void skipTo(long record) {
        next = record;
    }

    public void accept(Entry entry) {
        catalog.define(entry);
        listener.entry(entry, Entries.isSilent(entry) ? Math.max(0, next - 1) : next);
        if (listener.wantsRecords()) {
            next += Entries.expand(entry, next, catalog, records);
        } else {
            int known = counter == null ? -1 : counter.knownRecords();
            next += known < 0 ? Entries.recordCount(entry) : known;
        }
    }
}
