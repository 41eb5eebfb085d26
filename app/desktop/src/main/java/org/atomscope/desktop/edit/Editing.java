package org.atomscope.desktop.edit;

import java.util.List;
import java.util.function.Consumer;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Command.Heading;
import org.atomscope.desktop.session.Command.Place;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The commands and the pane that change a capture's events. */
public final class Editing {
    private final Workspace workspace;

    private Editing(Workspace workspace) {
        this.workspace = workspace;
    }

    public static void install(Workspace workspace) {
        Editing editing = new Editing(workspace);
        workspace
                .addPane(Workspace.Side.MESSAGE, EditPane.TITLE, editing::pane)
                .offeredWhen(session ->
                        session.row().map(row -> row.record().event() != null).orElse(false));
        workspace.addBar(editing::bar);
        editing.addCommands();
    }

    private void addCommands() {
        ObservableValue<Boolean> onEvent =
                workspace.when(session -> session.row().map(row -> row.record().event() != null));
        ObservableValue<Boolean> edited =
                workspace.when(session -> EditModel.of(session).edits().map(all -> !all.isEmpty()));
        workspace.add(command("Undo", EditModel::undo)
                .shortcut("Shortcut+Z")
                .enabledWhen(workspace.when(session -> EditModel.of(session).canUndo()))
                .startsGroup());
        workspace.add(command("Redo", EditModel::redo)
                .shortcut("Shortcut+Shift+Z")
                .enabledWhen(workspace.when(session -> EditModel.of(session).canRedo())));
        workspace.add(workspace
                .command(Heading.EDIT, "Edit Event", this::edit)
                .shortcut("Shortcut+E")
                .enabledWhen(onEvent)
                .in(Place.ROW, Place.NODE, Place.NODE_DEFAULT)
                .startsGroup());
        workspace.add(workspace
                .command(
                        Heading.EDIT,
                        "Insert Event…",
                        session -> InsertDialog.show(workspace, session, () -> editNew(session)))
                .shortcut("Shortcut+I")
                .in(Place.ROW));
        workspace.add(command("Duplicate Event", EditModel::duplicate)
                .shortcut("Shortcut+D")
                .enabledWhen(onEvent)
                .in(Place.ROW));
        workspace.add(
                command("Delete Events", EditModel::delete).shortcut("Delete").in(Place.ROW));
        workspace.add(command("Revert Event", EditModel::revert)
                .enabledWhen(workspace.when(session -> session.row().map(row -> row.change() != Row.Change.NONE)))
                .in(Place.ROW));
        workspace.add(command("Revert All Edits", EditModel::revertAll).enabledWhen(edited));
        workspace.add(command("Next Edit", EditModel::goToNextEdit)
                .shortcut("Shortcut+Shift+E")
                .enabledWhen(edited));
    }

    private Command command(String text, Consumer<EditModel> action) {
        return workspace.command(Heading.EDIT, text, session -> action.accept(EditModel.of(session)));
    }

    private EditPane pane(Session session) {
        return session.part(EditPane.class, unused -> new EditPane(workspace, session));
    }

    /** Goes on from the row that is selected in the atom tree. */
    private void edit(Session session) {
        AtomNode node = session.node().get();
        session.cursor().following().set(false);
        workspace.showPane(EditPane.TITLE);
        pane(session).edit(node == null ? List.of() : node.path());
    }

    /** The row of a new event arrives a moment after the event. */
    private void editNew(Session session) {
        workspace.showPane(EditPane.TITLE);
        session.row().addListener(new ChangeListener<>() {
            @Override
            public void changed(
                    ObservableValue<? extends @Nullable Row> rows, @Nullable Row before, @Nullable Row row) {
                if (row != null && row.change() == Row.Change.INSERTED) {
                    session.row().removeListener(this);
                    pane(session).edit(List.of());
                }
            }
        });
    }

    private Node bar(Session session) {
        EditModel model = EditModel.of(session);
        Label summary = Widgets.label("");
        summary.setGraphic(Widgets.icon(Feather.EDIT_2));
        summary.textProperty().bind(model.edits().map(edits -> "Edits: " + edits.summary() + "."));
        summary.setMinWidth(Region.USE_PREF_SIZE);
        Label effect = Widgets.label("", "muted");
        Latest reader = session.latest();
        model.edits()
                .addListener((unused, before, now) -> reader.request(
                        () -> new EditOverlay(now, session.file()).onReplay(session.capture()), effect::setText));
        HBox bar = Widgets.bar(
                summary,
                effect,
                Widgets.spacer(),
                Widgets.link("Next edit", model::goToNextEdit),
                Widgets.link("Revert all", model::revertAll));
        bar.setId("edits");
        return Widgets.shownWhen(model.edits().map(edits -> !edits.isEmpty()), bar);
    }
}
