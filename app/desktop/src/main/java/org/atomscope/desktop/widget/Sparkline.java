package org.atomscope.desktop.widget;

import java.util.Collections;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import org.atomscope.model.Text;

/** A line through some numbers, at even steps, scaled to fit. */
public final class Sparkline extends Drawing {
    private final boolean labelled;
    private List<Double> values = List.of();

    /** A labelled one says its highest and lowest value. */
    public Sparkline(boolean labelled) {
        this.labelled = labelled;
        getStyleClass().add("sparkline");
    }

    public void show(List<Double> numbers) {
        List<Double> finite = numbers.stream().filter(Double::isFinite).toList();
        if (!finite.equals(values)) {
            values = finite;
            repaint();
        }
    }

    @Override
    protected void paint(GraphicsContext g, double width, double height) {
        if (values.size() < 2) {
            return;
        }
        double low = Collections.min(values);
        double high = Collections.max(values);
        double margin = labelled ? 20 : 3;
        double side = labelled ? 10 : 3;
        double x = 0;
        double y = 0;
        g.beginPath();
        for (int i = 0; i < values.size(); i++) {
            x = side + (width - 2 * side) * i / (values.size() - 1);
            y = high == low ? height / 2 : margin + (height - 2 * margin) * (high - values.get(i)) / (high - low);
            g.lineTo(x, y);
        }
        g.setStroke(ink(Ink.ACCENT));
        g.setLineWidth(1.25);
        g.stroke();
        g.setFill(ink(Ink.ACCENT));
        g.fillOval(x - 2, y - 2, 4, 4);
        if (labelled) {
            fill(g, Ink.LINE, 0, 0, 1, height);
            write(g, Ink.MUTED, Names.rounded(high, 5), side, margin / 2, TextAlignment.LEFT);
            write(g, Ink.MUTED, Names.rounded(low, 5), side, height - margin / 2, TextAlignment.LEFT);
            write(
                    g,
                    Ink.MUTED,
                    Text.count(values.size(), "value"),
                    width - side,
                    height - margin / 2,
                    TextAlignment.RIGHT);
        }
    }
}
