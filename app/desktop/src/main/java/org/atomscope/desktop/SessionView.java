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
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.filter.FilterBar;
import org.atomscope.desktop.list.ListPane;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.shell.MainWindow;
import org.atomscope.desktop.sources.SourcesPane;
import org.atomscope.desktop.timeline.TimelinePane;
import org.atomscope.desktop.widget.Layouts;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.kordamp.ikonli.feather.Feather;

/** The page of one capture: sources, timeline and list above, and the two groups of panes below. */
final class SessionView extends SplitPane {
    SessionView(MainWindow window, Session session) {
        Settings settings = window.settings();
        TimelinePane timeline = new TimelinePane(session);
        VBox above = new VBox(new FilterBar(window, session), Widgets.shownWhen(window.showsTimeline(), timeline));
        above.getChildren().addAll(window.bars(session));
        above.getChildren().add(notes(session));
        BorderPane middle = new BorderPane(new ListPane(window, session), above, null, null, null);
        middle.setMinSize(0, 0);
        SplitPane top = new SplitPane(new SourcesPane(session), middle);
        SplitPane bottom = new SplitPane(
                window.paneGroup(Workspace.Side.RECORD, session), window.paneGroup(Workspace.Side.CAPTURE, session));
        top.setMinHeight(0);
        bottom.setMinHeight(0);
        setOrientation(Orientation.VERTICAL);
        getItems().addAll(top, bottom);
        Layouts.remember(top, settings, "sources", 0.17);
        Layouts.remember(bottom, settings, "panes", 0.52);
        Layouts.remember(this, settings, "list", 0.6);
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
        return notes.stream().limit(3).map(Names::sentence).collect(Collectors.joining("\n"))
                + (notes.size() > 3 ? " (and " + (notes.size() - 3) + " more)" : "");
    }
}
