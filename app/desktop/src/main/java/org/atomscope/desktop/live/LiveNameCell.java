package org.atomscope.desktop.live;

import javafx.scene.Node;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TreeTableCell;
import org.atomscope.desktop.live.LiveNode.Trait;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Severity;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The name of a line, with an icon. Where the line has no value, the name has that room too. */
final class LiveNameCell extends TreeTableCell<LiveNode, LiveNode> {
    LiveNameCell() {
        setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
    }

    @Override
    protected void updateItem(@Nullable LiveNode line, boolean empty) {
        super.updateItem(line, empty);
        setText(line == null ? null : line.name());
        setGraphic(line == null ? null : icon(line));
        if (line != null) {
            Widgets.flag(
                    this,
                    "heading",
                    line.subject() instanceof LiveNode.Plugin
                            || (line.instance() == 0 && line.subject() instanceof LiveNode.Plain));
            Widgets.flag(this, "quiet", line.is(Trait.MUTED) && !(line.subject() instanceof LiveNode.Value));
            Widgets.explain(this, line.name());
        }
    }

    @Override
    public void resize(double width, double height) {
        LiveNode line = getItem();
        boolean alone = line != null && line.value().isEmpty() && !line.is(Trait.SETTABLE);
        super.resize(alone ? width + getTreeTableView().getColumns().get(1).getWidth() : width, height);
    }

    private static @Nullable Node icon(LiveNode line) {
        Severity severity = line.severity();
        if (severity != null) {
            return Widgets.icon(severity);
        }
        return line.subject() instanceof LiveNode.Plugin
                ? Widgets.icon(Feather.BOX, "muted")
                : line.subject() instanceof LiveNode.Host ? Widgets.icon(Feather.MONITOR, "muted") : null;
    }
}
