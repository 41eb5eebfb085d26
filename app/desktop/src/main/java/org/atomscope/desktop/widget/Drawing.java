package org.atomscope.desktop.widget;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.paint.Paint;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/** A canvas that fills its room, paints in the theme's colours, and paints again when the theme or its size changes. */
public abstract class Drawing extends Region {
    protected static final Font SMALL = Font.font(11);

    private final Canvas canvas = new Canvas();
    private final Map<Ink, Rectangle> inks = new EnumMap<>(Ink.class);
    private boolean stale = true;

    /** The theme's colours. */
    protected enum Ink {
        TEXT("fg-default"),
        MUTED("fg-muted"),
        PAPER("bg-default"),
        SHADE("neutral-muted"),
        LINE("border-default"),
        ACCENT("accent-fg"),
        SELECTION("accent-muted"),
        SUCCESS("success-fg"),
        WARNING("warning-fg"),
        DANGER("danger-fg"),
        DANGER_SHADE("danger-subtle");

        private final String css;

        Ink(String css) {
            this.css = css;
        }
    }

    protected Drawing() {
        // A canvas knows no style sheet, so each colour is read from a shape that does.
        for (Ink ink : Ink.values()) {
            Rectangle swatch = new Rectangle();
            swatch.setStyle("-fx-fill: -color-" + ink.css);
            swatch.setManaged(false);
            swatch.fillProperty().addListener((unused, before, now) -> repaint());
            inks.put(ink, swatch);
            getChildren().add(swatch);
        }
        canvas.setManaged(false);
        getChildren().add(canvas);
        setMinSize(0, 0);
        focusedProperty().addListener((unused, before, now) -> repaint());
    }

    protected abstract void paint(GraphicsContext g, double width, double height);

    /** Paints with the next frame. */
    public final void repaint() {
        stale = true;
        requestLayout();
    }

    protected final Paint ink(Ink ink) {
        return Objects.requireNonNull(inks.get(ink)).getFill();
    }

    protected final void fill(GraphicsContext g, Ink ink, double x, double y, double width, double height) {
        g.setFill(ink(ink));
        g.fillRect(x, y, width, height);
    }

    /** Writes text whose middle is at {@code y}. */
    protected final void write(GraphicsContext g, Ink ink, String text, double x, double y, TextAlignment alignment) {
        g.setFill(ink(ink));
        g.setTextAlign(alignment);
        g.fillText(text, x, y);
    }

    /** The smallest step of 1, 2 or 5 times a power of ten that is no smaller than this. */
    protected static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    @Override
    protected final void layoutChildren() {
        if (!stale && canvas.getWidth() == getWidth() && canvas.getHeight() == getHeight()) {
            return;
        }
        stale = false;
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        GraphicsContext g = canvas.getGraphicsContext2D();
        g.clearRect(0, 0, getWidth(), getHeight());
        g.save();
        g.setFont(SMALL);
        g.setTextBaseline(VPos.CENTER);
        paint(g, getWidth(), getHeight());
        g.restore();
        if (isFocused()) {
            g.setStroke(ink(Ink.ACCENT));
            g.strokeRect(0.5, 0.5, getWidth() - 1, getHeight() - 1);
        }
    }
}
