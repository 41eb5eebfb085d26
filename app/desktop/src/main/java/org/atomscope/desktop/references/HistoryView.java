package org.atomscope.desktop.references;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.source.SourceEditor;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.ledger.Lane;
import org.jspecify.annotations.Nullable;

/** A blob's history as a diagram: a lane for each thread, and a line for each step. */
final class HistoryView extends BorderPane {
    private final Session session;
    private final ReferencesModel model;
    private final SourceEditor editor;
    private final VBox lines = new VBox();
    private final ScrollPane scroll = new ScrollPane(lines);
    private final List<StepView> steps = new ArrayList<>();
    private @Nullable BlobHistory shown;
    private int current = -1;

    HistoryView(Session session, ReferencesModel model, SourceEditor editor) {
        this.editor = editor;
        this.session = session;
        this.model = model;
        Widgets.named(this, "reference-history", "The history of the selected reference");
        getStylesheets().add(ReferencesPane.stylesheet());
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        setCenter(hint());
        Widgets.watchWhileShown(
                this, this::show, model.history(), session.cursor().position());
    }

    private void show() {
        BlobHistory history = model.history().get();
        if (!Objects.equals(history, shown)) {
            shown = history;
            build(history);
        }
        int now = history == null ? -1 : history.indexAt(session.cursor().record());
        for (int i = 0; i < steps.size(); i++) {
            steps.get(i).setPlace(Integer.compare(i, now));
        }
        if (now >= 0 && now != current) {
            StepView step = steps.get(now);
            Platform.runLater(() -> reveal(step));
        }
        current = now;
    }

    private void build(@Nullable BlobHistory history) {
        steps.clear();
        lines.getChildren().clear();
        current = -1;
        setTop(history == null ? null : heading(history));
        setCenter(history == null ? hint() : scroll);
        if (history == null) {
            return;
        }
        List<BlobHistory.Moment> moments = history.moments();
        for (int i = 0; i < moments.size(); i++) {
            Lane from = i == 0 ? null : moments.get(i - 1).step().lane();
            steps.add(new StepView(moments.get(i), from, i == moments.size() - 1, Selection.of(session)::jump, editor));
        }
        lines.getChildren().addAll(steps);
    }

    private static HBox heading(BlobHistory history) {
        HBox heading = new HBox();
        for (Lane lane : Lane.values()) {
            Label name = Widgets.label(lane == Lane.AUDIO ? "audio" : lane.words(), "lane-name");
            name.setMinWidth(StepView.LANE_WIDTH);
            name.setMaxWidth(StepView.LANE_WIDTH);
            heading.getChildren().add(name);
        }
        heading.getChildren().add(Widgets.label(history.title(), "history-title"));
        heading.getStyleClass().add("history-heading");
        return heading;
    }

    private static Label hint() {
        return Widgets.placeholder("Select a reference in the tree to see its history here.");
    }

    /** Scrolls no further than it takes to show a step. */
    private void reveal(StepView step) {
        scroll.applyCss();
        scroll.layout();
        double view = scroll.getViewportBounds().getHeight();
        double spare = lines.getHeight() - view;
        if (spare > 0 && lines.equals(step.getParent())) {
            Bounds bounds = step.getBoundsInParent();
            double top = Math.min(bounds.getMinY(), Math.max(scroll.getVvalue() * spare, bounds.getMaxY() - view));
            scroll.setVvalue(top / spare);
        }
    }
}
