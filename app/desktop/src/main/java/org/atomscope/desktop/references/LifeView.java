package org.atomscope.desktop.references;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.ledger.Lane;
import org.jspecify.annotations.Nullable;

/** A blob's life as a diagram: a lane for each thread, and a line for each step. */
final class LifeView extends BorderPane {
    private final Session session;
    private final ReferencesModel model;
    private final VBox lines = new VBox();
    private final ScrollPane scroll = new ScrollPane(lines);
    private final List<StepView> steps = new ArrayList<>();
    private @Nullable Story shown;
    private int current = -1;

    LifeView(Session session, ReferencesModel model) {
        this.session = session;
        this.model = model;
        Widgets.named(this, "life", "The life of the selected reference");
        getStylesheets().add(ReferencesPane.stylesheet());
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        setCenter(hint());
        Widgets.watchWhileShown(
                this, this::show, model.story(), session.cursor().position());
    }

    private void show() {
        Story story = model.story().get();
        if (!Objects.equals(story, shown)) {
            shown = story;
            build(story);
        }
        int now = story == null ? -1 : story.indexAt(session.cursor().record());
        for (int i = 0; i < steps.size(); i++) {
            steps.get(i).setPlace(Integer.compare(i, now));
        }
        if (now >= 0 && now != current) {
            StepView step = steps.get(now);
            Platform.runLater(() -> reveal(step));
        }
        current = now;
    }

    private void build(@Nullable Story story) {
        steps.clear();
        lines.getChildren().clear();
        current = -1;
        setTop(story == null ? null : story.cause() < 0 ? heading(story) : new VBox(cause(story), heading(story)));
        setCenter(story == null ? hint() : scroll);
        if (story == null) {
            return;
        }
        List<Story.Moment> moments = story.moments();
        for (int i = 0; i < moments.size(); i++) {
            Lane from = i == 0 ? null : moments.get(i - 1).step().lane();
            steps.add(new StepView(moments.get(i), from, i == moments.size() - 1, Selection.of(session)::jump));
        }
        lines.getChildren().addAll(steps);
    }

    private HBox cause(Story story) {
        Hyperlink link =
                Widgets.link("#" + story.cause(), () -> Selection.of(session).jump(story.cause()));
        link.setMinWidth(USE_PREF_SIZE);
        HBox cause = new HBox(
                Widgets.label("For message", "muted", "whole"),
                Widgets.named(link, "life-cause", "Go to the message behind it"),
                Widgets.label(story.causeText()));
        cause.getStyleClass().add("life-cause");
        return cause;
    }

    private static HBox heading(Story story) {
        HBox heading = new HBox();
        for (Lane lane : Lane.values()) {
            Label name = Widgets.label(lane == Lane.AUDIO ? "audio" : lane.words(), "lane-name");
            name.setMinWidth(StepView.LANE_WIDTH);
            name.setMaxWidth(StepView.LANE_WIDTH);
            heading.getChildren().add(name);
        }
        heading.getChildren().add(Widgets.label(story.title(), "life-title"));
        heading.getStyleClass().add("life-heading");
        return heading;
    }

    private static Label hint() {
        return Widgets.placeholder("Select a blob or a reference in the References pane to see its life here.");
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
