package org.atomscope.desktop.session;

import org.atomscope.model.record.CaptureRecord;

/**
 * One line of the list.
 *
 * @param record as it is to be shown; an inserted one has the number of the record that it follows
 * @param part 0 for a record of the capture, from 1 for those inserted after it
 */
public record Row(CaptureRecord record, int part, Change change) {
    /** What an edit did to the row. */
    public enum Change {
        NONE,
        CHANGED,
        DELETED,
        INSERTED
    }

    public static Row of(CaptureRecord record) {
        return new Row(record, 0, Change.NONE);
    }

    public long number() {
        return record.number();
    }
}
