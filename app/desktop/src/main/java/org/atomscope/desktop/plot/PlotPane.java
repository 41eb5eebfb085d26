package org.atomscope.desktop.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.KeyCode;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Drawing;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;

/** Draws the plot. Over time, a click or the arrow keys move the cursor from value to value. */
public final class PlotPane extends Drawing {
    private static final double LEFT = 64;
    private static final double TOP = 26;
    private static final double BOTTOM = 22;
    private static final double RIGHT = 16;
    private static final int MAX_DOTS = 150;

    private final Session session;
    private final PlotModel model;
    private Axis across = new Axis(0, 1, 0, 1);

    /** Maps values from {@code low} to {@code high} onto pixels from {@code start} to {@code end}. */
    private record Axis(double low, double high, double start, double end) {
        static Axis around(double low, double high, double start, double end) {
            double room = high > low ? 0 : Math.max(Math.abs(low) / 2, 0.5);
            return new Axis(Math.max(-1e300, low - room), Math.min(1e300, high + room), start, end);
        }

        double pixel(double value) {
            return start + (value - low) / (high - low) * (end - start);
        }

        List<Double> ticks(double spacing) {
            double step = roundStep((high - low) * spacing / Math.max(spacing, Math.abs(end - start)));
            double first = Math.ceil(low / step);
            return IntStream.range(0, 40)
                    .mapToObj(i -> (first + i) * step)
                    .filter(tick -> tick <= high)
                    .toList();
        }
    }

    public PlotPane(Session session) {
        this.session = session;
        this.model = new PlotModel(session);
        Widgets.named(this, "plot", "Plot");
        setFocusTraversable(true);
        Widgets.watchWhileShown(this, model::refresh, session.row(), session.node());
        Widgets.watch(this::repaint, model.plot(), session.row());
        sceneProperty().addListener((unused, before, now) -> {
            if (now == null) {
                model.rest();
            }
        });
        setOnMousePressed(event -> {
            requestFocus();
            goTo(points().min(Comparator.comparingDouble(point -> Math.abs(across.pixel(point.x()) - event.getX()))));
        });
        setOnKeyPressed(event -> {
            long here = session.cursor().record();
            if (event.getCode() == KeyCode.RIGHT) {
                goTo(points().filter(point -> point.record() > here).findFirst());
            } else if (event.getCode() == KeyCode.LEFT) {
                goTo(points().filter(point -> point.record() < here).reduce((earlier, later) -> later));
            } else {
                return;
            }
            event.consume();
        });
    }

    /** Whether the selected record has something to plot. */
    public static ObservableValue<Boolean> hasNumbers(Session session) {
        return session.row().map(row -> PlotModel.canPlot(row.record())).orElse(false);
    }

    private Stream<Series.Point> points() {
        Plot plot = model.plot().get();
        return plot == null || !plot.overTime() ? Stream.empty() : plot.points().stream();
    }

    private void goTo(Optional<Series.Point> point) {
        point.ifPresent(found -> session.cursor().jump(found.record()));
    }

    @Override
    protected void paint(GraphicsContext g, double width, double height) {
        Plot plot = model.plot().get();
        if (plot == null || plot.points().isEmpty()) {
            g.setFont(Font.font(13));
            write(
                    g,
                    Ink.MUTED,
                    "Select a record with a number or a vector of numbers to plot it.",
                    width / 2,
                    height / 2,
                    TextAlignment.CENTER);
            return;
        }
        List<Series.Point> points = plot.points();
        double low = points.stream().mapToDouble(Series.Point::low).min().orElse(0);
        double high = points.stream().mapToDouble(Series.Point::high).max().orElse(0);
        double end =
                plot.overTime() ? session.analysis().progress().get().totals().duration() / 1e9 : 0;
        across = Axis.around(0, Math.max(end, points.get(points.size() - 1).x()), LEFT, width - RIGHT);
        Axis up = Axis.around(low, high, height - BOTTOM - 4, TOP + 4);
        String caption = plot.title() + ": " + Text.count(plot.count(), "value") + " from " + Names.rounded(low, 6)
                + " to " + Names.rounded(high, 6);
        setAccessibleText("Plot of " + caption);
        write(g, Ink.TEXT, caption, 10, TOP / 2, TextAlignment.LEFT);
        for (double tick : up.ticks(28)) {
            fill(g, Ink.SHADE, LEFT, Math.floor(up.pixel(tick)), width - LEFT - RIGHT, 1);
            write(g, Ink.MUTED, Names.rounded(tick, 6), LEFT - 6, up.pixel(tick), TextAlignment.RIGHT);
        }
        for (double tick : across.ticks(80)) {
            fill(g, Ink.SHADE, Math.floor(across.pixel(tick)), TOP, 1, height - TOP - BOTTOM);
            write(
                    g,
                    Ink.MUTED,
                    Names.rounded(tick, 8) + (plot.overTime() ? " s" : ""),
                    across.pixel(tick),
                    height - BOTTOM / 2,
                    TextAlignment.CENTER);
        }
        paintLine(g, plot, up);
        Row row = session.row().get();
        if (plot.overTime() && row != null) {
            fill(
                    g,
                    Ink.TEXT,
                    Math.floor(across.pixel(session.analysis().timeOf(row.record()) / 1e9)),
                    TOP,
                    1,
                    height - TOP - BOTTOM);
        }
    }

    /** A value over time holds until the next, so that line goes in steps. */
    private void paintLine(GraphicsContext g, Plot plot, Axis up) {
        g.setStroke(ink(Ink.ACCENT));
        g.setFill(ink(Ink.ACCENT));
        g.setLineWidth(1.25);
        g.setLineJoin(StrokeLineJoin.BEVEL);
        g.beginPath();
        double y = up.pixel(plot.points().get(0).last());
        g.moveTo(across.pixel(plot.points().get(0).x()), y);
        for (Series.Point point : plot.points()) {
            double x = across.pixel(point.x());
            if (plot.overTime()) {
                g.lineTo(x, y);
            }
            y = up.pixel(point.last());
            if (point.low() < point.high()) {
                g.lineTo(x, up.pixel(point.low()));
                g.lineTo(x, up.pixel(point.high()));
            }
            g.lineTo(x, y);
        }
        g.stroke();
        if (plot.points().size() <= MAX_DOTS) {
            plot.points()
                    .forEach(point -> g.fillOval(across.pixel(point.x()) - 2.5, up.pixel(point.last()) - 2.5, 5, 5));
        }
    }
}
