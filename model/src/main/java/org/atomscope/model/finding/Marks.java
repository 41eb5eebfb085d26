package org.atomscope.model.finding;

import java.util.Arrays;

/** A sorted set of record numbers, which mostly arrive in order. */
final class Marks {
    private long[] records = new long[4];
    private int size;

    int size() {
        return size;
    }

    boolean add(long record) {
        int at = size > 0 && records[size - 1] < record ? size : indexOf(record);
        if (at < size && records[at] == record) {
            return false;
        }
        if (size == records.length) {
            records = Arrays.copyOf(records, 2 * size);
        }
        System.arraycopy(records, at, records, at + 1, size - at);
        records[at] = record;
        size++;
        return true;
    }

    /** -1 if there is none. */
    long atOrAfter(long record) {
        int at = indexOf(record);
        return at < size ? records[at] : -1;
    }

    /** -1 if there is none. */
    long before(long record) {
        int at = indexOf(record);
        return at > 0 ? records[at - 1] : -1;
    }

    private int indexOf(long record) {
        int found = Arrays.binarySearch(records, 0, size, record);
        return found < 0 ? -found - 1 : found;
    }
}
