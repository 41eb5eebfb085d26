package org.atomscope.desktop.rows;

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

    /** These and one more. */
    default RowIndex with(long extra) {
        if (contains(extra)) {
            return this;
        }
        RowIndex base = this;
        long place = rank(extra);
        return new RowIndex() {
            @Override
            public long size() {
                return base.size() + 1;
            }

            @Override
            public long recordAt(long index) {
                return index == place ? extra : base.recordAt(index < place ? index : index - 1);
            }

            @Override
            public long rank(long record) {
                return base.rank(record) + (record > extra ? 1 : 0);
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
