package org.atomscope.model.diff;

import java.util.function.BooleanSupplier;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Catalog;

/** A capture that can be read many times over, a piece at a time. */
public interface Traffic {
    Catalog catalog();

    /** Starts at or before a record. Each call of the result tells the listener more, or is false at the end. */
    BooleanSupplier reader(long record, CaptureListener listener);
}
