package org.atomscope.desktop.statistics;

import javafx.scene.control.ProgressBar;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.controlsfx.control.SegmentedButton;

/** Each port's events by type, and how full its buffer got. */
public final class StatisticsPane extends BorderPane {
    public StatisticsPane(Session session) {
        StatisticsModel model = new StatisticsModel(session);
        Outline<StatisticsModel.Total> tree =
                new Outline<>("No port has carried an event here. Those that do are counted by type.");
        tree.addColumn("Port and type", 230, StatisticsModel.Total::name);
        tree.addColumn("Events", 90, total -> Text.grouped(total.events()))
                .getStyleClass()
                .add("number");
        tree.addColumn("Bytes", 100, StatisticsModel.Total::bytes)
                .getStyleClass()
                .add("number");
        tree.addColumn("Fullest buffer, bytes", 190, StatisticsModel.Total::fullest, (cell, total) -> {
            ProgressBar bar = total.fullness() < 0 ? null : new ProgressBar(total.fullness());
            if (bar != null) {
                bar.setPrefWidth(44);
            }
            cell.setGraphic(bar);
        });
        SegmentedButton reach = new SegmentedButton(
                choice("Whole capture", StatisticsModel.Reach.WHOLE, model),
                choice("Up to the cursor", StatisticsModel.Reach.TO_CURSOR, model),
                choice("Selection", StatisticsModel.Reach.SELECTION, model));
        setTop(Widgets.bar(
                reach,
                Widgets.shownWhen(model.counting(), Widgets.label("Counting…", "muted")),
                Widgets.shownWhen(
                        session.analysis().progress().map(Progress::lostRecords),
                        Widgets.label("Lost records are not counted.", "severity-warning"))));
        setCenter(Widgets.named(tree, "statistics", "Statistics"));
        model.totals().addListener((unused, before, now) -> tree.showLines(now));
        Cursor cursor = session.cursor();
        Widgets.watchWhileShown(
                this,
                model::refresh,
                model.reach(),
                cursor.position(),
                cursor.range(),
                session.analysis().progress());
    }

    private static ToggleButton choice(String text, StatisticsModel.Reach reach, StatisticsModel model) {
        ToggleButton button = new ToggleButton(text);
        button.setSelected(model.reach().get() == reach);
        button.setOnAction(event -> {
            button.setSelected(true);
            model.reach().set(reach);
        });
        return button;
    }
}
