package org.atomscope.desktop.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.Tooltip;
import org.atomscope.desktop.bookmarks.Bookmarks;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The summary, after marks for a finding, an edit and a bookmark, and with the length of its run at the right. */
final class SummaryCell extends TableCell<Line, Line> {
    private final Session session;
    private final Label run = Widgets.label("", "run-length");

    SummaryCell(Session session) {
        this.session = session;
        run.setManaged(false);
        run.setTooltip(
                new Tooltip("So many like records begin here. A click or Enter unfolds them, or folds them again."));
    }

    @Override
    protected void updateItem(@Nullable Line line, boolean empty) {
        super.updateItem(line, empty);
        run.setVisible(line != null && line.run() > 1);
        Widgets.flag(this, "run", run.isVisible());
        setText(line == null ? null : line.summary());
        setGraphic(line == null ? null : marks(line));
        if (line != null && line.run() > 1) {
            run.setText("× " + Text.grouped(line.run()));
            Widgets.flag(
                    run, "open", ShownRows.of(session).folding().get().opened().contains(line.record()));
        }
        requestLayout();
    }

    private @Nullable Node marks(Line line) {
        List<Node> marks = new ArrayList<>();
        if (!line.findings().isEmpty()) {
            Finding worst = line.findings().get(0);
            marks.add(Widgets.icon(worst.severity()));
            marks.add(Widgets.label(
                    worst.rule().id(), "tag", "severity-" + worst.severity().id()));
        }
        if (line.change() != Row.Change.NONE) {
            marks.add(Widgets.label(line.change().name().toLowerCase(Locale.ROOT), "tag", "accented"));
        }
        String note = line.part() == 0 ? Bookmarks.of(session).note(line.record()) : null;
        if (note != null) {
            marks.add(Widgets.icon(Feather.BOOKMARK, "accented"));
            marks.add(Widgets.label(Text.shorten(note, 30), "tag", "accented"));
        }
        return marks.isEmpty() ? null : Widgets.row(marks.toArray(Node[]::new));
    }

    /** The skin owns the children, and drops the count whenever the graphic changes. */
    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        if (run.isVisible()) {
            if (!getChildren().contains(run)) {
                getChildren().add(run);
                run.applyCss();
            }
            run.autosize();
            run.relocate(getWidth() - run.getWidth() - 6, Math.floor((getHeight() - run.getHeight()) / 2));
        }
    }
}
