package org.atomscope.desktop.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Noise;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.analysis.TimelineLane;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.atom.MidiAtom;
import org.junit.jupiter.api.Test;

class TimelineModelTest extends ModelTest {
    @Test
    void zoomsFromTheWholeCaptureToOneCycle() throws IOException {
        Session session = melody(3000);
        TimelineModel timeline = new TimelineModel(session);
        ui.await(() -> timeline.picture().get() != null);
        assertThat(messages(timeline)).isEqualTo(9000);
        select(session, 2 + 4 * 1500);
        ui.await(() -> timeline.places().get().cursor() == 1500 * Traffic.CYCLE_NANOS);

        timeline.zoom(1.0 / 4000);

        ui.await(() -> timeline.picture().get().slice().from() > 0
                && !timeline.picture().get().coarse());
        assertThat(timeline.span().length()).isLessThan(Traffic.CYCLE_NANOS);
        assertThat(messages(timeline)).isEqualTo(3);
    }

    @Test
    void aDragSelectsAndAClickGoesToTheNearestRow() throws IOException {
        Session session = melody(100);
        TimelineModel timeline = new TimelineModel(session);

        timeline.select(Traffic.CYCLE_NANOS * 41 / 2, Traffic.CYCLE_NANOS * 19 / 2);
        ui.await(() -> session.cursor().range().get() != null);
        assertThat(session.cursor().range().get()).isEqualTo(new RecordRange(42, 85));

        timeline.goTo(50 * Traffic.CYCLE_NANOS - 1000);
        ui.await(() -> session.cursor().range().get() == null);
        assertThat(session.cursor().record()).isEqualTo(202);
    }

    @Test
    void followsTheFilterAndTheFocus() throws IOException {
        Session session = ui.open(Noise.write(folder.resolve("noise.atomscope"), 3000));
        TimelineModel timeline = new TimelineModel(session);
        ui.await(() -> timeline.picture().get() != null && messages(timeline) == 6002);

        session.focus().set(2);
        ui.await(() -> messages(timeline) == 3001);
        assertThat(timeline.picture().get().slice().counts()).containsOnlyKeys(new TimelineLane(2, 0));

        filter(session, record -> record.atom() instanceof MidiAtom);
        ui.await(() -> messages(timeline) == 1 && timeline.places().get().cursor() == 1500 * Traffic.CYCLE_NANOS);
        timeline.zoom(1.0 / 1000);
        ui.await(() -> timeline.picture().get().slice().from() > 0
                && !timeline.picture().get().coarse());
        assertThat(messages(timeline)).isEqualTo(1);
    }

    private static long messages(TimelineModel timeline) {
        return Math.round(timeline.picture().get().slice().counts().values().stream()
                .flatMapToDouble(counts -> IntStream.range(0, counts.length).mapToDouble(i -> counts[i]))
                .sum());
    }
}
