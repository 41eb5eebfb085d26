package org.atomscope.capture.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ReductionTest {
    @Property(tries = 200, seed = "1")
    void findsTwoAmongAThousandInFewTrials(@ForAll @LongRange(max = 999) long a, @ForAll @LongRange(max = 999) long b)
            throws IOException {
        AtomicInteger trials = new AtomicInteger();
        long[] left = Reduction.reduce(LongStream.range(0, 1000).toArray(), items -> {
            trials.incrementAndGet();
            return has(items, a) && has(items, b);
        });

        assertThat(left).containsExactly(LongStream.of(a, b).distinct().sorted().toArray());
        assertThat(trials.get()).isLessThan(60);
    }

    @Test
    void goesOnWhenDroppingOneItemMakesAnotherNeedless() throws IOException {
        Set<String> holding = Set.of("[2, 3, 4]", "[2, 4]");

        assertThat(Reduction.reduce(new long[] {1, 2, 3, 4}, items -> holding.contains(Arrays.toString(items))))
                .containsExactly(2, 4);
    }

    @Test
    void leavesNothingIfNothingIsNeeded() throws IOException {
        assertThat(Reduction.reduce(new long[] {1, 2, 3}, items -> true)).isEmpty();
    }

    private static boolean has(long[] items, long item) {
        return Arrays.binarySearch(items, item) >= 0;
    }
}
