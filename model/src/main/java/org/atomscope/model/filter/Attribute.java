package org.atomscope.model.filter;

import java.util.List;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/**
 * Something that a record may have.
 *
 * @param choices all the values that it can have; empty if they are not fixed
 */
record Attribute(String name, String help, Kind kind, List<String> choices, Getter getter) {
    /** What an attribute can be compared with. */
    enum Kind {
        ANY,
        NUMBER,
        NOTE,
        URI,
        HEX,
        /** It needs {@link Filter.Facts}. */
        FACT,
        /** Its value is the record itself, whose strings are searched. */
        TEXT
    }

    /** Gives a Number, a String, a Boolean, a List of them, or null if the record lacks the attribute. */
    @FunctionalInterface
    interface Getter {
        @Nullable
        Object get(CaptureRecord record, Filter.Facts facts);
    }
}
