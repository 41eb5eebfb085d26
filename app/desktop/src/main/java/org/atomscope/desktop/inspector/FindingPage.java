package org.atomscope.desktop.inspector;

import java.util.StringJoiner;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;

/** The selected finding. */
final class FindingPage extends ScrollPane {
    private final Workspace workspace;
    private final Session session;

    FindingPage(Workspace workspace, Session session) {
        this.workspace = workspace;
        this.session = session;
        setFitToWidth(true);
        Widgets.named(this, "finding", "The selected finding");
        Widgets.watch(this::show, Selection.of(session).subject());
    }

    private void show() {
        if (!(Selection.of(session).subject().get() instanceof Selection.OfFinding selected)) {
            return;
        }
        Finding finding = selected.finding();
        FlowPane buttons = new FlowPane(
                6, 6, Widgets.button("Go to Record", () -> session.cursor().jump(finding.record())));
        workspace
                .findingActions()
                .forEach((text, action) ->
                        buttons.getChildren().add(Widgets.button(text, () -> action.accept(session, finding))));
        Label stack = Widgets.paragraph(
                session.capture().catalog().stack(finding.stack()).stream()
                        .map(frame -> "at " + Text.printable(frame.describe()))
                        .collect(Collectors.joining("\n")),
                "mono");
        VBox page = new VBox(
                Widgets.paragraph(Text.printable(finding.message())),
                Widgets.paragraph(facts(finding), "muted"),
                buttons,
                Widgets.paragraph("Usual fix: " + finding.rule().fix()),
                Widgets.paragraph(finding.rule().explanation(), "muted"),
                stack);
        page.getStyleClass().add("details");
        setContent(page);
    }

    private static String facts(Finding finding) {
        StringJoiner text = new StringJoiner(" · ");
        text.add("Blame: "
                + (finding.blame() == Blame.UI ? "UI" : finding.blame().id()));
        text.add(Text.count(finding.count(), "time") + ", from record " + finding.record());
        if (finding.bytes() >= 0) {
            text.add(Text.count(finding.bytes(), "byte"));
        }
        return text.toString();
    }
}
