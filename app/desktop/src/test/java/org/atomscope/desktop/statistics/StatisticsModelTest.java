package org.atomscope.desktop.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Session;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsModelTest extends ModelTest {
    @ParameterizedTest
    @CsvSource({"WHOLE, 60, 30", "TO_CURSOR, 21, 10", "SELECTION, 3, 2"})
    void countsItsStretch(StatisticsModel.Reach reach, long in, long out) throws IOException {
        Session session = melody(30);
        StatisticsModel model = new StatisticsModel(session);
        session.cursor().jump(42);
        session.cursor().range().set(new RecordRange(39, 45));
        model.reach().set(reach);

        model.refresh();

        ui.await(() -> !model.totals().get().isEmpty());
        assertThat(model.totals().get())
                .extracting(StatisticsModel.Total::events)
                .containsExactly(in, out);
        assertThat(model.totals().get().get(1).fullest()).isEqualTo("40 of 4,096");
    }
}
