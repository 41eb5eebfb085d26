package org.atomscope.desktop.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyObjectProperty;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Traffic;
import org.junit.jupiter.api.Test;

class AnalysisTest extends ModelTest {
    @Test
    void aFileThatSeemedCutShortIsReadOnWhenItGrows() throws IOException {
        Path file = folder.resolve("slow.atomscope");
        try (Traffic traffic = new Traffic(file, 1)) {
            traffic.playMelody(10);
            ReadOnlyObjectProperty<Progress> progress = ui.open(file).analysis().progress();
            assertThat(progress.get().cutShort()).isTrue();
            assertThat(progress.get().totals().records()).isEqualTo(42);

            traffic.playMelody(10);
            traffic.finish();
            ui.await(() -> progress.get().finished() && !progress.get().cutShort());
            assertThat(progress.get().totals().records()).isEqualTo(82);
        }
    }

    @Test
    void densityKeepsEveryMessageAsItsBinsWiden() throws IOException {
        Density.Slice slice =
                melody(500).analysis().read(results -> results.density().slice(0, 500 * Traffic.CYCLE_NANOS + 1, 5));

        assertThat(slice.counts().keySet()).containsExactly(new TimelineLane(1, 0), new TimelineLane(1, 1));
        float[] in = slice.counts().get(new TimelineLane(1, 0));
        assertThat(IntStream.range(0, 5).mapToDouble(i -> in[i]).sum()).isEqualTo(1000);
        assertThat(in[2]).isBetween(198f, 202f);
        assertThat(slice.records()[2]).isBetween(2L + 4 * 199, 2L + 4 * 201);
        assertThat(slice.records()[5]).isEqualTo(2002);
    }
}
