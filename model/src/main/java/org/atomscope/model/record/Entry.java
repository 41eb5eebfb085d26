package org.atomscope.model.record;

import org.atomscope.model.ByteWriter;

/** One stored fact. docs/capture-format.md gives the layout of each kind, and later versions may add kinds. */
public interface Entry {
    Stamp stamp();

    /** The number of the entry's kind in the file. */
    int kind();

    void writePayload(ByteWriter out);
}
