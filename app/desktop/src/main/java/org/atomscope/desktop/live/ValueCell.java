package org.atomscope.desktop.live;

import java.util.List;
import javafx.scene.control.TreeTableCell;
import org.atomscope.desktop.live.LiveNode.Trait;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Sparkline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Severity;
import org.jspecify.annotations.Nullable;

/** The value of a line, with a small plot if it is watched. */
final class ValueCell extends TreeTableCell<LiveNode, LiveNode> {
    private static final double PLOT_WIDTH = 72;

    private final Sparkline plot = new Sparkline(false);

    ValueCell() {
        plot.setPrefSize(PLOT_WIDTH, Outline.ROW_HEIGHT - 4);
        plot.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    }

    @Override
    protected void updateItem(@Nullable LiveNode line, boolean empty) {
        super.updateItem(line, empty);
        boolean value =
                line != null && (line.subject() instanceof LiveNode.Value || line.subject() instanceof LiveNode.Note);
        boolean fault =
                line != null && line.severity() == Severity.ERROR && !(line.subject() instanceof LiveNode.Plain);
        List<Double> numbers = line != null && line.subject() instanceof LiveNode.Value it ? it.plot() : List.of();
        plot.show(numbers);
        setGraphic(numbers.size() < 2 ? null : plot);
        setText(line == null ? null : line.value());
        Widgets.explain(this, line == null ? "" : line.value());
        Widgets.flag(this, "fresh", line != null && line.is(Trait.CHANGED));
        Widgets.flag(this, "summary", line != null && line.is(Trait.SUMMARY));
        Widgets.flag(this, "monospaced", line != null && line.is(Trait.MONOSPACED));
        Widgets.flag(this, "quiet", line != null && !fault && (!value || line.is(Trait.MUTED)));
        Widgets.flag(this, "fault", fault);
    }
}
