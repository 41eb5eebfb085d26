package org.atomscope.model.record.internal;

/** A listener that may know how many records an entry gives, which spares the feed a walk over its events. */
public interface CountsRecords {
    /** Of the latest entry, or -1 if that is not known. */
    int knownRecords();
}
