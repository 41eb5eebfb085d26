package org.atomscope.desktop.inspector;

import java.util.HashMap;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;

/** Shows the page for what is selected. Only that page is in the scene, so the others can rest. */
public final class InspectorPane extends BorderPane {
    private final Map<Class<?>, Node> pages = new HashMap<>();

    public InspectorPane(Workspace workspace, Session session) {
        Widgets.named(this, "inspector", Selection.DETAILS);
        setMinSize(0, 0);
        pages.put(Selection.OfMessage.class, new MessagePage(workspace, session));
        Selection selection = Selection.of(session);
        Widgets.watch(
                () -> {
                    Selection.Subject subject = selection.subject().get();
                    setCenter(pages.computeIfAbsent(subject.getClass(), unused -> page(workspace, session, subject)));
                },
                selection.subject());
    }

    private static Node page(Workspace workspace, Session session, Selection.Subject subject) {
        if (subject instanceof Selection.OfFinding) {
            return new FindingPage(workspace, session);
        }
        return subject instanceof Selection.OfNode ? new NodePage(session) : new ReferencePage(workspace, session);
    }
}
