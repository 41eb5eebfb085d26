package org.atomscope.model.record.internal;

import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;

/**
 * An entry that gives no record, so there is nothing to describe. Write it with a quiet stamp, or earlier versions will
 * number it.
 */
public interface SilentEntry extends DescribedEntry {
    @Override
    default RecordKind recordKind() {
        return RecordKind.UNKNOWN;
    }

    @Override
    default String summary(CaptureRecord record, Phrases phrases) {
        return "An entry of kind " + kind();
    }

    @Override
    default void fields(CaptureRecord record, FieldWriter out) {}
}
