package org.atomscope.desktop;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.capture.Failures;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.filter.FilterBar;
import org.atomscope.desktop.inspector.InspectorPane;
import org.atomscope.desktop.list.ListPane;
import org.atomscope.desktop.live.LivePane;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.shell.MainWindow;
import org.atomscope.desktop.shell.PaneGroup;
import org.atomscope.desktop.timeline.TimelinePane;
import org.atomscope.desktop.widget.Layouts;
import org.atomscope.desktop.widget.Widgets;
import org.kordamp.ikonli.feather.Feather;

/** The page of one capture: the live tree, and beside it the list above the inspector. */
final class SessionView extends SplitPane {
    SessionView(MainWindow window, Session session) {
        Settings settings = window.settings();
        TimelinePane timeline = new TimelinePane(session);
        VBox above = new VBox(new FilterBar(window, session), Widgets.shownWhen(window.showsTimeline(), timeline));
        above.getChildren().addAll(window.bars(session));
        above.getChildren().add(notes(session));
        ListPane list = new ListPane(window, session);
        list.addEventFilter(
                MouseEvent.MOUSE_PRESSED, event -> Selection.of(session).showMessage());
        BorderPane messages = new BorderPane(list, above, null, null, null);
        messages.setMinSize(0, 0);
        SplitPane right = new SplitPane(messages, new PaneGroup(window, session, new InspectorPane(window, session)));
        right.setOrientation(Orientation.VERTICAL);
        right.setMinWidth(0);
        getItems().addAll(new LivePane(window, session), right);
        Layouts.remember(this, settings, "tree", 0.33);
        Layouts.remember(right, settings, "inspector", 0.54);
        Platform.runLater(() -> window.focus("#records"));
    }

    /** Says what is wrong with the file, and whatever else the user should know of this capture. */
    private static Node notes(Session session) {
        Set<String> said = new HashSet<>();
        String cut = "This capture was cut short. It is shown up to its last whole chunk.";
        Widgets.watch(
                () -> {
                    Progress progress = session.analysis().progress().get();
                    progress.problems().stream().filter(said::add).forEach(session.notes()::add);
                    if (progress.cutShort() && said.add(cut)) {
                        session.notes().add(cut);
                    } else if (!progress.cutShort() && said.remove(cut)) {
                        session.notes().remove(cut);
                    }
                },
                session.analysis().progress());
        Label text = Widgets.paragraph("");
        text.setGraphic(Widgets.icon(Feather.INFO, "severity-warning"));
        text.textProperty().bind(Bindings.createStringBinding(() -> summary(session.notes()), session.notes()));
        HBox bar = Widgets.bar(
                text, Widgets.spacer(), Widgets.iconButton(Feather.X, "Dismiss the note", session.notes()::clear));
        bar.getStyleClass().add("banner");
        return Widgets.shownWhen(
                Bindings.isNotEmpty(session.notes()), Widgets.named(bar, "notes", "Notes on this capture"));
    }

    private static String summary(List<String> notes) {
        return notes.stream().limit(3).map(Failures::sentence).collect(Collectors.joining("\n"))
                + (notes.size() > 3 ? " (and " + (notes.size() - 3) + " more)" : "");
    }
}
