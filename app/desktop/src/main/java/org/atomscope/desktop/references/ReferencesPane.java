package org.atomscope.desktop.references;

import java.util.Objects;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.session.Workspace.Side;

/** Who holds each reference as of the cursor, and beside it the life of the selected one. */
public final class ReferencesPane {
    private static final String LIFE = "Life";

    private ReferencesPane() {}

    public static void install(Workspace workspace) {
        workspace.addPane(
                Side.CAPTURE,
                "References",
                session -> new ReferencesView(model(session), () -> workspace.showPane(LIFE)));
        workspace.addPane(Side.RECORD, LIFE, session -> new LifeView(session, model(session)));
        // Stepping along a reference needs the model, also while neither pane is in sight.
        workspace.onOpen(ReferencesPane::model);
    }

    static String stylesheet() {
        return Objects.requireNonNull(ReferencesPane.class.getResource("references.css"))
                .toExternalForm();
    }

    private static ReferencesModel model(Session session) {
        return session.part(ReferencesModel.class, ReferencesModel::new);
    }
}
