package org.atomscope.desktop.live;

import java.util.List;
import javafx.scene.control.TreeTableCell;
import org.atomscope.desktop.live.LiveNode.Trait;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Sparkline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Severity;
import org.jspecify.annotations.Nullable;

/** The value of a line, with a small plot if it is watched, and in an editor if it can be set. */
final class ValueCell extends TreeTableCell<LiveNode, LiveNode> {
    private static final double PLOT_WIDTH = 72;

    private final Sparkline plot = new Sparkline(false);

    private final Setter setter;
    private final Workspace workspace;
    private @Nullable SettingEditor editor;

    ValueCell(Workspace workspace, Setter setter) {
        this.workspace = workspace;
        this.setter = setter;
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
        SettingEditor editing = editorFor(line);
        // The tree empties and refills its cells as it lays them out, which must not end an edit.
        editor = line == null ? editor : editing;
        setGraphic(editing != null ? editing : numbers.size() < 2 ? null : plot);
        setText(line == null || editing != null ? null : line.value());
        Widgets.flag(this, "settable", editing != null);
        Widgets.explain(this, line == null ? "" : line.value());
        Widgets.flag(this, "fresh", line != null && line.is(Trait.CHANGED));
        Widgets.flag(this, "summary", line != null && line.is(Trait.SUMMARY));
        Widgets.flag(this, "monospaced", line != null && line.is(Trait.MONOSPACED));
        Widgets.flag(this, "quiet", line != null && !fault && (!value || line.is(Trait.MUTED)));
        Widgets.flag(this, "fault", fault);
    }

    /** Starts the editor, if it has one and shows this line. */
    boolean edit(LiveNode line) {
        SettingEditor editing = editor;
        if (editing == null || !isVisible() || !line.equals(getItem())) {
            return false;
        }
        editing.activate();
        return true;
    }

    private @Nullable SettingEditor editorFor(@Nullable LiveNode line) {
        Setting setting = line == null ? null : setter.settingOf(line);
        if (line == null || setting == null || !(line.subject() instanceof LiveNode.Value value)) {
            return null;
        }
        SettingEditor editing = editor != null && editor.setting().equals(setting)
                ? editor
                : new SettingEditor(setting, line.name(), setter, () -> workspace.chooseFile("Set " + line.name()));
        editing.show(value.latest());
        return editing;
    }
}
