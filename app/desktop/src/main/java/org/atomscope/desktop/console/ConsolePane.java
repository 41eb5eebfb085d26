package org.atomscope.desktop.console;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;

/** The Console tab. It stays at its newest line unless one is selected. */
public final class ConsolePane extends BorderPane {
    public static final String TITLE = "Console";

    private final Session session;
    private final ListView<ConsoleLine> list = Widgets.named(new ListView<>(), "console", TITLE);

    private ConsolePane(Session session, Command again) {
        this.session = session;
        ConsoleModel model = ConsoleModel.of(session);
        list.getStyleClass().addAll("mono", "takes-focus");
        list.setFixedCellSize(20);
        list.setCellFactory(unused -> new LineCell());
        list.setPlaceholder(Widgets.placeholder(
                "What plugins log is shown here, and what is printed by a host that was started from this window."));
        Widgets.onActivate(list, this::goToRecord);
        Button clear = Widgets.button("Clear", model::clear);
        clear.setId("clear-console");
        Button copy = Widgets.button(
                "Copy All",
                () -> Widgets.copy(list.getItems().stream()
                        .map(line -> textOf(line) + "\n")
                        .collect(Collectors.joining())));
        Stream.of(clear, copy).forEach(button -> button.getStyleClass().add("flat"));
        setCenter(list);
        setTop(Widgets.bar(again.button(true), Widgets.spacer(), copy, clear));
        getTop().getStyleClass().add("page-heading");
        setMinSize(0, 0);
        Widgets.watchWhileShown(this, () -> show(model.lines().get()), model.lines());
    }

    /** The command is the one that records again, for its button. */
    public static void install(Workspace workspace, Command again) {
        workspace.onOpen(ConsoleModel::of);
        workspace.addPane(Workspace.Side.BOTTOM, TITLE, session -> new ConsolePane(session, again));
    }

    private void show(List<ConsoleLine> lines) {
        ConsoleLine selected = list.getSelectionModel().getSelectedItem();
        list.getItems().setAll(lines);
        if (selected != null && lines.contains(selected)) {
            list.getSelectionModel().select(selected);
        } else {
            list.scrollTo(lines.size() - 1);
        }
    }

    private void goToRecord() {
        ConsoleLine line = list.getSelectionModel().getSelectedItem();
        if (line != null && line.record() >= 0) {
            session.cursor().jump(line.record());
        }
    }

    private String textOf(ConsoleLine line) {
        Catalog catalog = session.capture().catalog();
        String plugin = Names.of(catalog.instance(line.instance()), catalog);
        return (plugin.isEmpty() ? "" : "[" + plugin + "] ") + line.text();
    }

    private final class LineCell extends ListCell<ConsoleLine> {
        @Override
        protected void updateItem(@Nullable ConsoleLine line, boolean empty) {
            super.updateItem(line, empty);
            setText(line == null ? null : textOf(line));
            setGraphic(line == null || line.severity() == Severity.NOTE ? null : Widgets.icon(line.severity()));
        }
    }
}
