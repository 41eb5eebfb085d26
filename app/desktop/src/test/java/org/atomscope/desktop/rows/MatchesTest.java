package org.atomscope.desktop.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MatchesTest {
    @Property(tries = 60, seed = "1")
    void ranksAndSelectsAsASortedSetDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Matches matches = new Matches();
        TreeSet<Long> expected = new TreeSet<>();
        int spread = 1 << random.nextInt(14);
        long record = random.nextInt(100);
        for (int i = random.nextInt(600); i > 0; i--, record += 1 + random.nextInt(spread)) {
            matches.add(record);
            expected.add(record);
        }
        RowIndex snapshot = matches.snapshot();
        matches.add(record);
        long extra = random.nextInt((int) record + 1);

        agree(snapshot, expected, record, random);
        expected.add(extra);
        agree(snapshot.with(extra), expected, record, random);
    }

    private static void agree(RowIndex rows, TreeSet<Long> expected, long end, Random random) {
        assertThat(LongStream.range(0, rows.size()).map(rows::recordAt).boxed()).containsExactlyElementsOf(expected);
        assertThat(rows.last()).isEqualTo(expected.isEmpty() ? -1 : expected.last());
        for (int i = 0; i < 50; i++) {
            long probe = random.nextInt((int) end + 10);
            assertThat(rows.rank(probe)).isEqualTo(expected.headSet(probe).size());
            assertThat(rows.contains(probe)).isEqualTo(expected.contains(probe));
            assertThat(rows.beside(probe, true)).isEqualTo(Objects.requireNonNullElse(expected.higher(probe), -1L));
            assertThat(rows.beside(probe, false)).isEqualTo(Objects.requireNonNullElse(expected.lower(probe), -1L));
        }
    }
}
