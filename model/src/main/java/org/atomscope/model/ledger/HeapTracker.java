package org.atomscope.model.ledger;

import org.atomscope.model.record.HeapEntry;

/** Judges facts about heap blocks. */
final class HeapTracker {
    HeapTracker(Book book) {}

    void accept(HeapEntry fact, long record) {}
}
