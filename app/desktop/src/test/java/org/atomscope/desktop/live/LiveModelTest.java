package org.atomscope.desktop.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.List;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.session.Session;
import org.junit.jupiter.api.Test;

class LiveModelTest extends ModelTest {
    @Test
    void showsWhoLastSetAValueAndLightsWhatJustChanged() throws IOException {
        Session session = melody(30);
        LiveModel model = new LiveModel(session);

        assertThat(linesAt(session, model, 47))
                .extracting(LiveLine::name, LiveLine::value, LiveLine::setBy, LiveLine::fresh)
                .contains(tuple("gain", "11", "host #47", true));
        assertThat(linesAt(session, model, 46))
                .extracting(LiveLine::name, LiveLine::value, LiveLine::setBy, LiveLine::fresh)
                .contains(tuple("gain", "10", "host #43", false));
        assertThat(model.state().get().notes().get(1)).hasSize(12 + 11);
    }

    private List<LiveLine> linesAt(Session session, LiveModel model, long record) {
        session.cursor().jump(record);
        model.refresh();
        ui.await(() -> model.state().get() != null && model.state().get().record() == record);
        return model.state().get().lines().get(0).children();
    }
}
