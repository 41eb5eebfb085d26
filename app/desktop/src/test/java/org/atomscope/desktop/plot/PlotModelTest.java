package org.atomscope.desktop.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.record.Direction;
import org.junit.jupiter.api.Test;

class PlotModelTest extends ModelTest {
    @Test
    void plotsOnePropertyOverTimeAndAVectorByIndex() throws IOException {
        Path file = folder.resolve("plot.atomscope");
        try (Traffic traffic = new Traffic(file, 1)) {
            AtomBuilder build = traffic.build();
            for (int i = 0; i < 3; i++) {
                traffic.events(
                        1,
                        Direction.IN,
                        traffic.set(Traffic.GAIN, build.ofFloat(i)),
                        traffic.set("urn:test:pan", build.ofFloat(9)));
                traffic.endCycle();
            }
            traffic.events(
                    1,
                    Direction.OUT,
                    traffic.set(
                            "urn:test:peaks",
                            build.vector(
                                    AtomType.FLOAT,
                                    List.of(build.ofFloat(5), build.ofFloat(Float.NaN), build.ofFloat(7)))));
            traffic.finish();
        }
        Session session = ui.open(file);
        PlotModel model = new PlotModel(session);

        select(session, 2);
        model.refresh();
        ui.await(() -> model.plot().get() != null);
        assertThat(model.plot().get().points())
                .extracting(Series.Point::x, Series.Point::last, Series.Point::record)
                .containsExactly(tuple(0.0, 0.0, 2L), tuple(0.01, 1.0, 4L), tuple(0.02, 2.0, 6L));

        select(session, 8);
        model.refresh();
        ui.await(() -> !model.plot().get().overTime());
        assertThat(model.plot().get().points())
                .extracting(Series.Point::x, Series.Point::last)
                .containsExactly(tuple(0.0, 5.0), tuple(2.0, 7.0));
    }

    @Test
    void thinningKeepsASinglePeak() {
        Series series = new Series();
        IntStream.range(0, 100_000).forEach(i -> series.add(i, i == 54_321 ? 9 : 0, i));

        List<Series.Point> points = series.plot("", true).points();

        assertThat(points).hasSizeBetween(1024, 2048);
        assertThat(points)
                .filteredOn(point -> point.high() == 9)
                .singleElement()
                .matches(point -> Math.abs(point.x() - 54_321) < 100);
    }
}
