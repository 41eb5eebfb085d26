package org.atomscope.desktop.send;

import javafx.beans.value.ChangeListener;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.atomscope.desktop.edit.EditModel;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;

/** The Send tab. There is one form, which moves to the current capture, so its message and history outlast each. */
public final class Sending {
    private static final String TITLE = "Send";

    private final Workspace workspace;
    private final SendModel model;
    private @Nullable SendPane pane;

    private Sending(Workspace workspace) {
        this.workspace = workspace;
        this.model = new SendModel(workspace.background());
    }

    public static void install(Workspace workspace) {
        Sending sending = new Sending(workspace);
        workspace.addPane(Workspace.Side.BOTTOM, TITLE, sending::place);
        workspace.add(new Command(Command.Heading.REPLAY, "Send to a Running Plugin", sending::open)
                .shortcut("Shortcut+M")
                .in(Command.Place.ROW)
                .startsGroup());
    }

    /** Starts from the event at the cursor, if there is one. */
    private void open() {
        Session session = workspace.session().getValue();
        if (session == null) {
            workspace.openTab(TITLE, new StackPane(new SendPane(workspace, model)), () -> {});
            model.refresh(null);
            return;
        }
        Row row = session.row().get();
        if (row != null
                && row.record().event() != null
                && !session.cursor().following().get()) {
            EditModel.of(session).withEvent(model::use);
        }
        workspace.showPane(TITLE);
    }

    private Node place(Session session) {
        StackPane place = new StackPane();
        place.setMinSize(0, 0);
        Runnable fill = () -> {
            if (place.getScene() != null && workspace.session().getValue() == session) {
                pane = pane == null ? new SendPane(workspace, model) : pane;
                if (pane.getParent() != place) {
                    place.getChildren().setAll(pane);
                }
                model.refresh(session);
            }
        };
        ChangeListener<@Nullable Session> onTab = (unused, before, now) -> fill.run();
        workspace.session().addListener(onTab);
        session.onClose(() -> workspace.session().removeListener(onTab));
        Widgets.watchWhileShown(
                place,
                fill,
                session.producer(),
                session.focus(),
                session.analysis()
                        .extent()
                        .map(unused -> session.capture().catalog().instances().size()));
        return place;
    }
}
