package org.atomscope.desktop.references;

import java.util.Objects;
import javafx.scene.Node;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.session.Workspace.Side;

/** Who holds each reference as of the cursor, and beside it the life of the selected one. */
public final class ReferencesPane {

    private ReferencesPane() {}

    public static void install(Workspace workspace) {
        workspace
                .addPane(
                        Side.ON_REQUEST,
                        "References",
                        session -> new ReferencesView(
                                model(session), () -> Selection.of(session).show(new Selection.OfReference())))
                .besideDetails();
        workspace
                .addPane(Side.MESSAGE, "Ownership", ReferencesPane::history)
                .offeredWhen(session ->
                        model(session).holdings().map(now -> !now.touched().isEmpty()));
        // Stepping along a reference needs the model, also while neither pane is in sight.
        workspace.onOpen(ReferencesPane::model);
    }

    /** The steps of the selected reference. */
    public static Node history(Session session) {
        return new LifeView(session, model(session));
    }

    static String stylesheet() {
        return Objects.requireNonNull(ReferencesPane.class.getResource("references.css"))
                .toExternalForm();
    }

    private static ReferencesModel model(Session session) {
        return session.part(ReferencesModel.class, ReferencesModel::new);
    }
}
