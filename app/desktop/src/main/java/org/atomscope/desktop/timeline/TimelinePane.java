package org.atomscope.desktop.timeline;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.text.TextAlignment;
import org.atomscope.desktop.analysis.Density;
import org.atomscope.desktop.analysis.TimelineLane;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Drawing;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Catalog;

/** Draws the timeline. The wheel zooms, Shift and the wheel pan, a click moves the cursor and a drag selects. */
public final class TimelinePane extends Drawing {
    private static final double RULER = 18;
    private static final double LANE = 13;
    private static final double RIGHT = 8;

    /** Each column is this many pixels wide. */
    private static final int COLUMN = 2;

    private final Session session;
    private final TimelineModel model;
    private double left = 110;
    private double pressed = Double.NaN;
    private double dragged = Double.NaN;
    private int firstLane;

    public TimelinePane(Session session) {
        this.session = session;
        this.model = model(session);
        Widgets.named(this, "timeline", "Timeline. Plus and minus zoom, the arrow keys pan, and 0 shows all.");
        setFocusTraversable(true);
        setPrefHeight(RULER + 2 * LANE);
        Widgets.watch(this::repaint, model.places(), model.zoomed());
        Widgets.watch(this::resize, model.picture(), widthProperty());
        setOnScroll(this::scroll);
        setOnKeyPressed(this::key);
        setOnMousePressed(event -> pressed = event.getX() < left ? Double.NaN : event.getX());
        setOnMouseDragged(event -> {
            dragged = Math.abs(event.getX() - pressed) > 3 ? Math.max(left, event.getX()) : Double.NaN;
            repaint();
        });
        setOnMouseReleased(event -> release());
    }

    public static void install(Workspace workspace) {
        Command.Heading view = Command.Heading.VIEW;
        workspace.add(workspace
                .command(view, "Zoom In", session -> model(session).zoom(0.25))
                .shortcut("Shortcut+Equals")
                .startsGroup());
        workspace.add(workspace
                .command(view, "Zoom Out", session -> model(session).zoom(4))
                .shortcut("Shortcut+Minus"));
        workspace.add(workspace
                .command(view, "Zoom to Selection", session -> model(session).showSelection())
                .shortcut("Shortcut+Shift+Equals")
                .enabledWhen(workspace.when(session -> session.cursor().range().isNotNull())));
        workspace.add(workspace
                .command(
                        view,
                        "Show the Whole Timeline",
                        session -> model(session).showAll())
                .shortcut("Shortcut+Shift+Minus"));
    }

    private static TimelineModel model(Session session) {
        return session.part(TimelineModel.class, TimelineModel::new);
    }

    private void resize() {
        TimelineModel.Picture picture = model.picture().get();
        left = session.capture().catalog().instances().size() > 1
                        && session.focus().get() == 0
                ? 200
                : 110;
        model.setColumns((int) (getWidth() - left - RIGHT) / COLUMN);
        if (picture != null) {
            int lanes = picture.slice().counts().size() + (hasCurve(picture) ? 1 : 0);
            int most = getScene() != null && getScene().getHeight() > 850 ? 9 : 6;
            setPrefHeight(RULER + 4 + LANE * Math.max(3, Math.min(most, lanes)));
        }
        repaint();
    }

    private void release() {
        if (!Double.isNaN(dragged)) {
            model.select(timeAt(pressed), timeAt(dragged));
        } else if (!Double.isNaN(pressed)) {
            model.goTo(timeAt(pressed));
        }
        pressed = Double.NaN;
        dragged = Double.NaN;
        requestFocus();
        repaint();
    }

    private void scroll(ScrollEvent event) {
        if (event.getX() < left) {
            scrollLanes(event.getDeltaY() > 0 ? -1 : 1);
        } else if (event.getDeltaX() != 0 || event.isShiftDown()) {
            model.pan(-(event.getDeltaX() + event.getDeltaY()) / 400);
        } else {
            model.zoom(Math.pow(2, -event.getDeltaY() / 60), timeAt(event.getX()));
        }
    }

    private void scrollLanes(int by) {
        firstLane += by;
        repaint();
    }

    private void key(KeyEvent event) {
        if (event.isShortcutDown() || event.isAltDown()) {
            return;
        }
        switch (event.getCode()) {
            case PLUS, ADD, EQUALS -> model.zoom(0.5);
            case MINUS, SUBTRACT -> model.zoom(2);
            case DIGIT0, NUMPAD0 -> model.showAll();
            case LEFT -> model.pan(-0.2);
            case RIGHT -> model.pan(0.2);
            case UP -> scrollLanes(-1);
            case DOWN -> scrollLanes(1);
            default -> {
                return;
            }
        }
        event.consume();
    }

    private double plotWidth() {
        return Math.max(1, getWidth() - left - RIGHT);
    }

    private long timeAt(double x) {
        return model.span().from()
                + (long) ((x - left) / plotWidth() * model.span().length());
    }

    private double xOf(long time) {
        return left + (double) (time - model.span().from()) / model.span().length() * plotWidth();
    }

    private static boolean hasCurve(TimelineModel.Picture picture) {
        return Arrays.stream(picture.held()).anyMatch(held -> held > 0);
    }

    @Override
    protected void paint(GraphicsContext g, double width, double height) {
        TimelineModel.Picture picture = model.picture().get();
        if (picture == null || (picture.slice().counts().isEmpty() && !hasCurve(picture))) {
            write(
                    g,
                    Ink.MUTED,
                    session.filter().get().isEmpty()
                            ? "Each port gets a lane here with its first message."
                            : "No message matches the filter.",
                    width / 2,
                    height / 2,
                    TextAlignment.CENTER);
            return;
        }
        List<Map.Entry<TimelineLane, float[]>> lanes =
                List.copyOf(picture.slice().counts().entrySet());
        int curve = hasCurve(picture) ? 1 : 0;
        int room = Math.max(1, (int) ((height - RULER - 2) / 12) - curve);
        firstLane = Math.max(0, Math.min(firstLane, lanes.size() - room));
        List<Map.Entry<TimelineLane, float[]>> shown =
                lanes.subList(firstLane, Math.min(lanes.size(), firstLane + room));
        double each = Math.floor((height - RULER - 2) / (shown.size() + curve));
        for (int i = 0; i < shown.size(); i++) {
            fill(g, Ink.SHADE, left, RULER + i * each + 1, plotWidth(), each - 2);
            label(g, shown.get(i).getKey(), RULER + (i + 0.5) * each);
        }
        if (curve > 0) {
            String most = "references held, up to "
                    + Arrays.stream(picture.held()).max().orElse(0);
            write(
                    g,
                    Ink.WARNING,
                    left > 150 ? most : "references held",
                    left - 8,
                    RULER + (shown.size() + 0.5) * each,
                    TextAlignment.RIGHT);
        }
        String corner = shown.size() < lanes.size()
                ? "↕ " + shown.size() + " of " + lanes.size()
                : Names.duration((double) model.span().length());
        write(g, Ink.MUTED, corner, 8, RULER / 2, TextAlignment.LEFT);
        g.beginPath();
        g.rect(left - 4, 0, plotWidth() + 4 + RIGHT, height);
        g.clip();
        paintRuler(g, height);
        for (int i = 0; i < shown.size(); i++) {
            paintLane(g, picture, shown.get(i).getValue(), RULER + (i + 1) * each - 1, each - 2);
        }
        if (curve > 0) {
            paintCurve(g, picture, RULER + (shown.size() + 1) * each - 1, each - 2);
        }
        paintMarks(g, picture, height);
        paintPlaces(g, height);
    }

    private void label(GraphicsContext g, TimelineLane lane, double y) {
        Catalog catalog = session.capture().catalog();
        String port = Text.shorten(lane.name(catalog), 14);
        write(g, Ink.TEXT, port, left - 8, y, TextAlignment.RIGHT);
        if (left > 150) {
            String plugin = Names.of(catalog.instance(lane.instance()), catalog);
            write(g, Ink.MUTED, Names.shorten(plugin, 27 - port.length()), 8, y, TextAlignment.LEFT);
        }
    }

    private void paintRuler(GraphicsContext g, double height) {
        TimelineModel.Span span = model.span();
        long step = Math.max(1, (long) roundStep(span.length() * 110 / plotWidth()));
        for (long time = (span.from() + step - 1) / step * step; time <= span.to(); time += step) {
            double x = Math.floor(xOf(time));
            fill(g, Ink.LINE, x, 3, 1, height - 5);
            String seconds = BigDecimal.valueOf(time, 9).stripTrailingZeros().toPlainString();
            if (x + 7 * seconds.length() + 16 < getWidth()) {
                write(g, Ink.MUTED, seconds + " s", x + 4, RULER / 2 - 1, TextAlignment.LEFT);
            }
        }
    }

    /** The picture may be of another span for a moment, and is then stretched to fit. */
    private double xOf(TimelineModel.Picture picture, int column) {
        Density.Slice slice = picture.slice();
        return Math.floor(
                xOf(slice.from() + (long) ((double) (slice.to() - slice.from()) * column / picture.held().length)));
    }

    private void paintLane(
            GraphicsContext g, TimelineModel.Picture picture, float[] counts, double bottom, double height) {
        double most = IntStream.range(0, counts.length)
                .mapToDouble(i -> counts[i])
                .max()
                .orElse(0);
        for (int column = 0; column < counts.length; column++) {
            if (counts[column] > 0) {
                int first = column;
                double bar = barHeight(counts[first], most, height);
                while (column + 1 < counts.length
                        && counts[column + 1] > 0
                        && barHeight(counts[column + 1], most, height) == bar) {
                    column++;
                }
                double x = xOf(picture, first);
                fill(g, Ink.ACCENT, x, bottom - bar, Math.max(1, xOf(picture, column + 1) - x), bar);
            }
        }
    }

    /** Even one message among thousands gets a bar that can be seen. */
    private static double barHeight(double count, double most, double height) {
        return Math.ceil(height * (0.25 + 0.75 * Math.sqrt(count / most)));
    }

    private void paintCurve(GraphicsContext g, TimelineModel.Picture picture, double bottom, double height) {
        long[] held = picture.held();
        double most = Math.max(1, Arrays.stream(held).max().orElse(1));
        for (int column = 0; column < held.length; column++) {
            int first = column;
            while (column + 1 < held.length && held[column + 1] == held[first]) {
                column++;
            }
            double top = Math.ceil(held[first] / most * (height - 1));
            double x = xOf(picture, first);
            g.setGlobalAlpha(0.25);
            fill(g, Ink.WARNING, x, bottom - top, xOf(picture, column + 1) - x, top);
            g.setGlobalAlpha(1);
            fill(g, Ink.WARNING, x, bottom - top - 1, xOf(picture, column + 1) - x, 1);
        }
    }

    /** An error is a diamond, a warning a triangle, a note a dot, and a gap a dashed line. */
    private void paintMarks(GraphicsContext g, TimelineModel.Picture picture, double height) {
        picture.marks().forEach((column, severity) -> {
            double x = xOf(picture, column) + 1;
            double y = RULER - 1;
            g.setFill(ink(
                    severity == Severity.ERROR ? Ink.DANGER : severity == Severity.WARNING ? Ink.WARNING : Ink.MUTED));
            switch (severity) {
                case ERROR -> g.fillPolygon(new double[] {x - 4, x, x + 4, x}, new double[] {y, y - 4, y, y + 4}, 4);
                case WARNING -> g.fillPolygon(new double[] {x - 4, x, x + 4}, new double[] {y + 3, y - 4, y + 3}, 3);
                case NOTE -> g.fillOval(x - 2, y - 2, 4, 4);
            }
        });
        picture.slice().gaps().stream().forEach(column -> {
            for (double y = RULER; y < height; y += 6) {
                fill(g, Ink.DANGER, xOf(picture, column), y, 2, 3);
            }
        });
    }

    private void paintPlaces(GraphicsContext g, double height) {
        TimelineModel.Places places = model.places().get();
        TimelineModel.Span selection = Double.isNaN(dragged)
                ? places.selection()
                : new TimelineModel.Span(timeAt(Math.min(pressed, dragged)), timeAt(Math.max(pressed, dragged)));
        if (selection != null) {
            double x = Math.max(0, xOf(selection.from()));
            fill(g, Ink.SELECTION, x, 0, Math.max(2, Math.min(getWidth(), xOf(selection.to())) - x), height);
        }
        if (places.cursor() >= 0) {
            double x = Math.floor(
                    session.cursor().following().get()
                            ? Math.min(left + plotWidth(), xOf(places.cursor()))
                            : xOf(places.cursor()));
            fill(g, Ink.TEXT, x, 0, 1, height);
            g.fillPolygon(new double[] {x - 4, x + 5, x + 0.5}, new double[] {0, 0, 6}, 3);
        }
    }
}
