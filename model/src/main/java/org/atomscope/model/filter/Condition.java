package org.atomscope.model.filter;

import org.atomscope.model.record.CaptureRecord;

/** A parsed part of a filter. */
@FunctionalInterface
interface Condition {
    boolean test(CaptureRecord record, Filter.Facts facts);
}
