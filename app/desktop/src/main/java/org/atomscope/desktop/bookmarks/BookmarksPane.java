package org.atomscope.desktop.bookmarks;

import java.util.List;
import java.util.Objects;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;

/** Lists the bookmarks, and goes to the one that is chosen. */
public final class BookmarksPane extends BorderPane {
    private BookmarksPane(Workspace workspace, Session session) {
        Bookmarks bookmarks = Bookmarks.of(session);
        TableView<Bookmarks.Bookmark> table = Widgets.table(
                "bookmarks", "Bookmarks", "Press Ctrl+B to mark the selected record and write a note on it.");
        table.setItems(bookmarks.list());
        table.getColumns().add(Widgets.column("Record", 90, each -> Long.toString(each.record())));
        table.getColumns().add(Widgets.column("Note", 450, Bookmarks.Bookmark::note));
        ReadOnlyObjectProperty<Bookmarks.Bookmark> selected =
                table.getSelectionModel().selectedItemProperty();
        Widgets.onActivate(table, () -> {
            if (selected.get() != null) {
                session.cursor().jump(selected.get().record());
            }
        });
        HBox buttons = Widgets.bar(
                Widgets.button(
                        "Go to Record",
                        () -> session.cursor().jump(selected.get().record())),
                Widgets.button(
                        "Edit Note…",
                        () -> edit(workspace, session, selected.get().record())),
                Widgets.button("Remove", () -> bookmarks.remove(selected.get().record())));
        buttons.disableProperty().bind(selected.isNull());
        setCenter(table);
        setBottom(buttons);
    }

    public static void install(Workspace workspace) {
        workspace.onOpen(session -> Bookmarks.of(session).keepIn(workspace.settings()));
        workspace.addPane(Workspace.Side.ON_REQUEST, "Bookmarks", session -> new BookmarksPane(workspace, session));
        workspace.add(workspace
                .command(
                        Command.Heading.GO,
                        "Bookmark…",
                        session -> edit(workspace, session, session.cursor().record()))
                .shortcut("Shortcut+B")
                .in(Command.Place.ROW)
                .startsGroup()
                .enabledWhen(workspace.when(session -> session.row().isNotNull())));
        workspace.add(workspace
                .command(Command.Heading.GO, "Next Bookmark", BookmarksPane::next)
                .shortcut("Shortcut+Shift+B")
                .enabledWhen(workspace.when(
                        session -> Bindings.isNotEmpty(Bookmarks.of(session).list()))));
    }

    private static void edit(Workspace workspace, Session session, long record) {
        Bookmarks bookmarks = Bookmarks.of(session);
        String note = Objects.requireNonNullElse(bookmarks.note(record), "");
        Dialogs.ask(
                workspace.window(),
                "Bookmark",
                "A note on record " + record,
                note,
                text -> "",
                text -> bookmarks.put(record, text));
    }

    /** After the last comes the first. */
    private static void next(Session session) {
        List<Bookmarks.Bookmark> all = Bookmarks.of(session).list();
        Cursor cursor = session.cursor();
        cursor.jump(all.stream()
                .filter(each -> each.record() > cursor.record())
                .findFirst()
                .orElse(all.get(0))
                .record());
    }
}
