package org.atomscope.desktop.inspector;

import java.util.StringJoiner;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;

/** The selected finding, from what happened to the lines of source. */
final class FindingPage extends BorderPane {
    private final Workspace workspace;
    private final Session session;
    private final Latest loader;
    private final Label rule = Widgets.label("", "heading");
    private final Label facts = Widgets.label("", "muted");
    private final Label message = Widgets.paragraph("");
    private final Label fix = Widgets.paragraph("");
    private final Label explanation = Widgets.paragraph("", "muted");
    private final HBox buttons = Widgets.row();
    private final EvidenceView evidence;
    private final ScrollPane scroll;
    private @Nullable Finding shown;

    FindingPage(Workspace workspace, Session session) {
        this.workspace = workspace;
        this.session = session;
        this.loader = session.latest();
        this.evidence = new EvidenceView(workspace, session);
        this.scroll = Pages.scrolling(message, evidence, fix, explanation);
        Widgets.named(this, "finding", "The selected finding");
        rule.setMinWidth(USE_PREF_SIZE);
        buttons.setMinWidth(USE_PREF_SIZE);
        setMinSize(0, 0);
        setTop(Pages.heading(rule, facts, Widgets.spacer(), buttons));
        setCenter(scroll);
        Widgets.watchWhileShown(
                this,
                this::show,
                Selection.of(session).subject(),
                session.analysis().progress());
    }

    private void show() {
        if (!(Selection.of(session).subject().get() instanceof Selection.OfFinding selected)) {
            return;
        }
        Finding finding = session.analysis().progress().get().findings().stream()
                .filter(each -> isSame(each, selected.finding()))
                .findFirst()
                .orElse(selected.finding());
        rule.setText(finding.rule().id());
        rule.setGraphic(Widgets.icon(finding.severity()));
        facts.setText(facts(finding));
        Widgets.explain(facts, facts.getText());
        boolean explained =
                finding.unsureReason().isEmpty() || finding.message().contains("Unsure");
        message.setText(
                Text.printable(finding.message() + (explained ? "" : " Unsure: " + finding.unsureReason() + ".")));
        fix.setText("Usual fix: " + finding.rule().fix());
        explanation.setText(finding.rule().explanation());
        if (shown == null || !isSame(shown, finding) || shown.record() != finding.record()) {
            shown = finding;
            scroll.setVvalue(0);
            evidence.show(null);
            buttons.getChildren().clear();
            workspace
                    .findingActions()
                    .forEach((text, action) ->
                            buttons.getChildren().add(Widgets.button(text, () -> action.accept(session, finding))));
            loader.forget();
            loader.request(() -> Evidence.of(session, finding), evidence::show);
        }
    }

    private static boolean isSame(Finding one, Finding other) {
        return one.rule().equals(other.rule())
                && one.instance() == other.instance()
                && one.place().equals(other.place());
    }

    private String facts(Finding finding) {
        Catalog catalog = session.capture().catalog();
        StringJoiner text = new StringJoiner(" · ");
        text.add("Blame: "
                + (finding.blame() == Blame.UI ? "UI" : finding.blame().id()));
        text.add(Text.count(finding.count(), "time"));
        if (finding.bytes() >= 0) {
            text.add(Names.size(finding.bytes()));
        }
        if (finding.instance() != 0) {
            text.add(Names.of(catalog.instance(finding.instance()), catalog));
        }
        return text.toString();
    }
}
