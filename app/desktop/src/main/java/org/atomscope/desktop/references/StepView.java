package org.atomscope.desktop.references;

import java.util.function.LongConsumer;
import javafx.css.PseudoClass;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;
import org.atomscope.desktop.source.SourceEditor;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.ledger.Lane;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.internal.StackSites;
import org.jspecify.annotations.Nullable;

/** One step of the history. The step at the cursor also shows its stack and the blob's bytes. */
final class StepView extends HBox {
    static final double LANE_WIDTH = 44;

    private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");
    private static final PseudoClass LATER = PseudoClass.getPseudoClass("later");
    private static final double DOT_Y = 13;
    private static final int PREVIEW_LINES = 4;

    private final BlobHistory.Moment moment;
    private final SourceEditor editor;
    private final VBox words = new VBox();
    private final VBox details = new VBox();

    /** The step before it was in lane {@code from}; null if there is none. */
    StepView(BlobHistory.Moment moment, @Nullable Lane from, boolean last, LongConsumer goTo, SourceEditor editor) {
        this.editor = editor;
        this.moment = moment;
        Step step = moment.step();
        boolean ofBlob = step.stamp().call() == Call.DESTROY;
        Hyperlink link = Widgets.link("#" + step.record(), () -> goTo.accept(step.record()));
        link.setAccessibleText(
                "Go to record " + step.record() + ", " + step.lane().words() + ": " + step.text());
        link.setMinWidth(USE_PREF_SIZE);
        HBox headline = new HBox(
                link,
                Widgets.label(
                        Text.printable(ofBlob ? step.text() : "ref " + moment.id() + ": " + step.text()), "step-text"));
        headline.getStyleClass().add("step-headline");
        Rule fault = step.fault();
        if (fault != null) {
            headline.getChildren().add(1, Widgets.icon(fault.severity()));
        }
        String site = moment.stack().isEmpty() ? step.stamp().call().words() : StackSites.describe(moment.stack());
        String where = ofBlob
                ? Text.printable(site)
                : moment.plugin() + (step.stamp().call() == Call.NONE ? "" : " · " + Text.printable(site));
        words.getChildren()
                .addAll(
                        headline,
                        Widgets.label(fault == null ? where : fault.id() + " · " + where, "muted", "step-site"),
                        details);
        words.getStyleClass().add("step-words");
        details.getStyleClass().add("step-details");
        words.setMinWidth(0);
        HBox.setHgrow(words, Priority.ALWAYS);
        getChildren().addAll(lanes(from, last), words);
        getStyleClass().addAll("step", moment.chosen() ? "chosen" : "other");
        setOnMouseClicked(event -> goTo.accept(step.record()));
    }

    /** Negative if the step lies before the cursor, 0 if it is the latest there, positive if it is yet to come. */
    void setPlace(int place) {
        pseudoClassStateChanged(CURRENT, place == 0);
        pseudoClassStateChanged(LATER, place > 0);
        if (place != 0) {
            details.getChildren().clear();
        } else if (details.getChildren().isEmpty()) {
            moment.stack().forEach(frame -> details.getChildren().add(editor.link(frame)));
            new BlobContents(moment.preview(), null)
                    .dump().values().stream()
                            .limit(PREVIEW_LINES)
                            .forEach(line -> details.getChildren().add(detail(line)));
        }
    }

    private Pane lanes(@Nullable Lane from, boolean last) {
        Pane pane = new Pane();
        pane.setMinWidth(LANE_WIDTH * Lane.values().length);
        pane.setMaxWidth(pane.getMinWidth());
        for (Lane lane : Lane.values()) {
            down(pane, x(lane), 0, "lane-line");
        }
        double here = x(moment.step().lane());
        if (from != null) {
            draw(pane, new Line(x(from), 0, x(from), DOT_Y), "history-line");
            draw(pane, new Line(x(from), DOT_Y, here, DOT_Y), "history-line");
        }
        if (!last) {
            down(pane, here, DOT_Y, "history-line");
        }
        Circle dot = new Circle(here, DOT_Y, 4.5);
        Rule fault = moment.step().fault();
        dot.getStyleClass()
                .addAll(
                        "dot",
                        fault == null ? "sound" : "dot-" + fault.severity().id());
        dot.setManaged(false);
        pane.getChildren().add(dot);
        return pane;
    }

    private static void down(Pane pane, double x, double top, String style) {
        Line line = new Line(x, top, x, top);
        line.endYProperty().bind(pane.heightProperty());
        draw(pane, line, style);
    }

    private static void draw(Pane pane, Line line, String style) {
        line.getStyleClass().add(style);
        line.setManaged(false);
        pane.getChildren().add(line);
    }

    private static double x(Lane lane) {
        return LANE_WIDTH * (lane.ordinal() + 0.5);
    }

    private static Label detail(String text) {
        return Widgets.label(text, "mono", "step-detail");
    }
}
