package org.atomscope.desktop.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Traffic;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.record.Direction;
import org.junit.jupiter.api.Test;

class RunsTest extends ModelTest {
    @Test
    void aPluginsReportsFoldButNotWhatItIsToldNorItsReplies() throws IOException {
        Path file = folder.resolve("meter.atomscope");
        try (Traffic traffic = new Traffic(file, 1)) {
            AtomBuilder build = traffic.build();
            for (int cycle = 0; cycle < 6; cycle++) {
                if (cycle >= 4) {
                    traffic.events(1, Direction.IN, traffic.set(Traffic.GAIN, build.ofFloat(cycle)));
                }
                traffic.events(
                        1,
                        Direction.OUT,
                        traffic.set(Traffic.GAIN, build.ofFloat(cycle)),
                        traffic.set("urn:test:peak", build.ofFloat(cycle)));
                traffic.endCycle();
            }
            Atom note = build.midi(0x90, 60, 1);
            traffic.events(1, Direction.IN, note, note, build.midi(0x80, 60, 0), note);
            traffic.finish();
        }
        ShownRows shown = ShownRows.of(ui.open(file));
        ui.await(() -> shown.repeatCount() > 0);

        RowIndex listed = shown.withCursor();
        assertThat(LongStream.range(0, listed.size()).map(listed::recordAt))
                .containsExactly(0L, 1L, 2L, 3L, 10L, 11L, 12L, 13L, 14L, 15L, 16L, 18L, 19L);
        assertThat(LongStream.of(2, 3, 11, 16).map(shown.runLengths())).containsExactly(4L, 4L, 1L, 2L);
    }

    @Test
    void rowsCanBeAddedAndJoined() {
        RowIndex rows = RowIndex.of(2, 4).then(RowIndex.of(8, 10)).with(12, 5, 0, 3, 5);

        assertThat(LongStream.range(0, rows.size()).map(rows::recordAt)).containsExactly(0L, 2L, 3L, 5L, 8L, 9L, 12L);
        assertThat(LongStream.of(0, 1, 5, 6, 12, 13).map(rows::rank)).containsExactly(0L, 1L, 3L, 4L, 6L, 7L);
    }
}
