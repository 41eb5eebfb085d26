package org.atomscope.desktop.rows;

import java.util.Arrays;

/** Record numbers in rising order, reached by their rank. Immutable and safe across threads. */
public interface RowIndex {
    RowIndex EMPTY = of(0, 0);

    long size();

    long recordAt(long index);

    /** How many of them lie before a record, which is its index if it is one of them. */
    long rank(long record);

    default boolean contains(long record) {
        return atOrAfter(record) == record && record >= 0;
    }

    /** -1 if there is none. */
    default long atOrAfter(long record) {
        long index = rank(record);
        return index < size() ? recordAt(index) : -1;
    }

    /** -1 if there is none. */
    default long before(long record) {
        long index = rank(record);
        return index > 0 ? recordAt(index - 1) : -1;
    }

    /** The next one in a direction, or -1. */
    default long beside(long record, boolean forward) {
        return forward ? atOrAfter(record + 1) : before(record);
    }

    /** -1 if there is none. */
    default long last() {
        return before(Long.MAX_VALUE);
    }

    /** These and a few more. */
    default RowIndex with(long... more) {
        long[] extras = Arrays.stream(more)
                .filter(each -> each >= 0 && !contains(each))
                .sorted()
                .distinct()
                .toArray();
        if (extras.length == 0) {
            return this;
        }
        RowIndex base = this;
        long[] places = new long[extras.length];
        Arrays.setAll(places, i -> rank(extras[i]) + i);
        return new RowIndex() {
            @Override
            public long size() {
                return base.size() + extras.length;
            }

            @Override
            public long recordAt(long index) {
                int at = Arrays.binarySearch(places, index);
                return at >= 0 ? extras[at] : base.recordAt(index + at + 1);
            }

            @Override
            public long rank(long record) {
                int at = Arrays.binarySearch(extras, record);
                return base.rank(record) + (at >= 0 ? at : -at - 1);
            }
        };
    }

    /** These, and then others that all lie after them. */
    default RowIndex then(RowIndex later) {
        RowIndex base = this;
        return new RowIndex() {
            @Override
            public long size() {
                return base.size() + later.size();
            }

            @Override
            public long recordAt(long index) {
                return index < base.size() ? base.recordAt(index) : later.recordAt(index - base.size());
            }

            @Override
            public long rank(long record) {
                return base.rank(record) + later.rank(record);
            }
        };
    }

    /** Every number from {@code first} up to, and not including, {@code end}. */
    static RowIndex of(long first, long end) {
        return new RowIndex() {
            @Override
            public long size() {
                return end - first;
            }

            @Override
            public long recordAt(long index) {
                return first + index;
            }

            @Override
            public long rank(long record) {
                return Math.max(first, Math.min(end, record)) - first;
            }
        };
    }
}
