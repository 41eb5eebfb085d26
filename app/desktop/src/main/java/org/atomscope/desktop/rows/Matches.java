package org.atomscope.desktop.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A growing set of record numbers, at one bit a record at most. One thread adds, and any may read a snapshot. */
final class Matches {
    private static final int BLOCK_BITS = 4096;

    private final List<Block> blocks = new ArrayList<>();
    private @Nullable Block last;
    private long size;

    /** The bits from record {@code first} on, and how many matches come before them. */
    private static final class Block {
        private final long[] words = new long[BLOCK_BITS / Long.SIZE];
        private final long first;
        private final long before;

        Block(long first, long before) {
            this.first = first;
            this.before = before;
        }
    }

    /** Numbers must rise. */
    void add(long record) {
        if (last == null || record - last.first >= BLOCK_BITS) {
            last = new Block(record, size);
            synchronized (blocks) {
                blocks.add(last);
            }
        }
        int bit = (int) (record - last.first);
        last.words[bit / Long.SIZE] |= 1L << bit;
        size++;
    }

    /** What has been added so far. Bits that are set later lie behind its size, so it never changes. */
    RowIndex snapshot() {
        long count = size;
        return new RowIndex() {
            @Override
            public long size() {
                return count;
            }

            @Override
            public long recordAt(long index) {
                return select(index);
            }

            @Override
            public long rank(long record) {
                return Math.min(count, countBefore(record));
            }
        };
    }

    private long select(long index) {
        Block block = Objects.requireNonNull(lastWith(each -> each.before <= index));
        long left = index - block.before;
        int at = 0;
        long word = block.words[0];
        while (left >= Long.bitCount(word)) {
            left -= Long.bitCount(word);
            word = block.words[++at];
        }
        for (; left > 0; left--) {
            word &= word - 1;
        }
        return block.first + (long) at * Long.SIZE + Long.numberOfTrailingZeros(word);
    }

    private long countBefore(long record) {
        Block block = lastWith(each -> each.first < record);
        if (block == null) {
            return 0;
        }
        long count = block.before;
        long bits = Math.min(BLOCK_BITS, record - block.first);
        for (int at = 0; bits > 0; at++, bits -= Long.SIZE) {
            count += Long.bitCount(bits >= Long.SIZE ? block.words[at] : block.words[at] & (1L << bits) - 1);
        }
        return count;
    }

    /** The last block that passes a test which all earlier ones pass too. */
    private @Nullable Block lastWith(Predicate<Block> test) {
        synchronized (blocks) {
            int low = 0;
            int high = blocks.size();
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (test.test(blocks.get(middle))) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low == 0 ? null : blocks.get(low - 1);
        }
    }
}
