package org.atomscope.desktop.files;

import java.nio.file.Path;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.ListView;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.kordamp.ikonli.feather.Feather;

/** The File menu. */
public final class FileCommands {
    private static final Command.Heading FILE = Command.Heading.FILE;

    private FileCommands() {}

    public static void install(Workspace workspace) {
        workspace.add(new Command(FILE, "Open…", () -> open(workspace))
                .shortcut("Shortcut+O")
                .icon(Feather.FOLDER)
                .in(Command.Place.TOOLBAR));
        workspace.add(new Command(FILE, "Open Recent…", () -> openRecent(workspace)).shortcut("Shortcut+Shift+O"));
        workspace.add(new Command(FILE, "Import Text or Bytes…", () -> new ImportDialog(workspace).show())
                .shortcut("Shortcut+Shift+V"));
        workspace.add(workspace
                .command(FILE, "Save As…", session -> Saving.save(workspace, session, true, () -> {}))
                .shortcut("Shortcut+S")
                .startsGroup()
                .enabledWhen(workspace.when(session -> session.producer().isNull())));
        workspace.add(workspace
                .command(FILE, "Save Without the Edits…", session -> Saving.save(workspace, session, false, () -> {}))
                .enabledWhen(workspace.when(session ->
                        session.producer().isNull().and(session.overlay().isNotNull()))));
        workspace.add(workspace
                .command(FILE, "Export Shown Rows…", session -> Saving.exportShown(workspace, session))
                .shortcut("Shortcut+Shift+S"));
    }

    public static void open(Workspace workspace) {
        Path file = workspace.chooseFile("Open a capture, or JSON Lines, Turtle, MIDI, a preset or a jalv dump");
        if (file != null) {
            workspace.open(file);
        }
    }

    private static void openRecent(Workspace workspace) {
        ListView<Path> list = Widgets.named(new ListView<>(), "recent", "Recent files");
        list.getItems().setAll(RecentFiles.list(workspace.settings()));
        list.setPlaceholder(Widgets.placeholder("Files that you open or save are listed here."));
        list.getSelectionModel().selectFirst();
        list.setPrefSize(620, 280);
        list.setFixedCellSize(26);
        list.getStyleClass().add("takes-focus");
        Dialog<ButtonType> dialog = Dialogs.form(
                workspace.window(),
                "Open Recent",
                new VBox(list),
                "Open",
                list.getSelectionModel().selectedItemProperty().isNotNull());
        Widgets.onActivate(list, () -> Dialogs.accept(dialog));
        Dialogs.show(dialog, () -> workspace.open(list.getSelectionModel().getSelectedItem()));
    }
}
