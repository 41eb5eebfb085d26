package org.atomscope.desktop.shell;

import java.util.Objects;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The toolbar's choice of the one plugin that every pane is narrowed to. It shows when there are several. */
public final class FocusChooser {
    private static final int MAX_NAME = 24;
    private static final String ALL = "All plugins";

    private FocusChooser() {}

    /** Returns the control for the toolbar. */
    public static Node install(Workspace workspace) {
        ObservableValue<Boolean> focused =
                workspace.when(session -> session.focus().isNotEqualTo(0));
        workspace.add(workspace
                .command(Command.Heading.VIEW, "Focus on This Plugin", FocusChooser::focusOnRow)
                .shortcut("Shortcut+Alt+F")
                .in(Command.Place.ROW)
                .startsGroup()
                .enabledWhen(workspace.when(
                        session -> session.row().map(row -> row.record().stamp().instance() != 0))));
        workspace.add(workspace
                .command(
                        Command.Heading.VIEW,
                        "Show All Plugins",
                        session -> session.focus().set(0))
                .shortcut("Shortcut+Alt+Shift+F")
                .enabledWhen(focused));

        MenuButton button =
                Widgets.named(new MenuButton(ALL, Widgets.icon(Feather.CROSSHAIR)), "focus", "Focus on a plugin");
        button.setMnemonicParsing(false);
        button.setTooltip(new Tooltip("Narrow every pane to one plugin"));
        button.getStyleClass().add("flat");
        button.managedProperty().bind(button.visibleProperty());
        button.setOnShowing(event -> fill(button, workspace.session().getValue()));
        ObservableValue<@Nullable Session> current = workspace.session();
        Widgets.watch(
                () -> show(button, current.getValue()),
                current,
                current.flatMap(Session::focus),
                current.flatMap(session -> session.analysis().extent()));
        return button;
    }

    private static void focusOnRow(Session session) {
        session.focus()
                .set(Objects.requireNonNull(session.row().get())
                        .record()
                        .stamp()
                        .instance());
    }

    private static void show(MenuButton button, @Nullable Session session) {
        int focus = session == null ? 0 : session.focus().get();
        button.setVisible(session != null
                && (focus != 0 || session.capture().catalog().instances().size() > 1));
        button.setText(session == null ? ALL : Names.shorten(name(session, focus), MAX_NAME));
        Widgets.flag(button, "narrowed", focus != 0);
        if (button.getItems().isEmpty()) {
            fill(button, session);
        }
    }

    private static void fill(MenuButton button, @Nullable Session session) {
        if (session != null) {
            button.getItems().setAll(item(session, 0));
            session.capture()
                    .catalog()
                    .instances()
                    .forEach(each -> button.getItems().add(item(session, each.number())));
        }
    }

    private static MenuItem item(Session session, int instance) {
        CheckMenuItem item = new CheckMenuItem(name(session, instance));
        item.setMnemonicParsing(false);
        item.setSelected(session.focus().get() == instance);
        item.setOnAction(event -> session.focus().set(instance));
        return item;
    }

    private static String name(Session session, int instance) {
        Catalog catalog = session.capture().catalog();
        return instance == 0 ? ALL : Names.of(catalog.instance(instance), catalog);
    }
}
