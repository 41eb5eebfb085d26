package org.atomscope.desktop.references;

import java.util.Objects;
import javafx.scene.Node;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.session.Workspace.Side;
import org.atomscope.desktop.source.SourceEditor;

/** Who holds each reference as of the cursor, and beside it the history of the selected one. */
public final class ReferencesPane {

    private ReferencesPane() {}

    public static void install(Workspace workspace) {
        workspace
                .addPane(
                        Side.ON_REQUEST,
                        "References",
                        session -> new ReferencesView(
                                ReferencesModel.of(session),
                                () -> Selection.of(session).show(new Selection.OfReference())))
                .besideDetails();
        workspace
                .addPane(Side.MESSAGE, "Ownership", session -> history(workspace, session))
                .offeredWhen(session -> ReferencesModel.of(session)
                        .holdings()
                        .map(now -> !now.touched().isEmpty()));
        // Stepping along a reference needs the model, also while neither pane is in sight.
        workspace.onOpen(ReferencesModel::of);
    }

    /** The steps of the selected reference. */
    public static Node history(Workspace workspace, Session session) {
        return new HistoryView(session, ReferencesModel.of(session), new SourceEditor(workspace));
    }

    static String stylesheet() {
        return Objects.requireNonNull(ReferencesPane.class.getResource("references.css"))
                .toExternalForm();
    }
}
