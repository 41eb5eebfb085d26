package org.atomscope.desktop.inspector;

import java.util.List;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.references.Carried;
import org.atomscope.desktop.session.PaneEntry;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.ViewSwitch;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.summary.Summaries;

/** The record at the cursor: its views, and below them a link to each finding that marks it. */
final class MessagePage extends ViewSwitch {
    private static final String SETTING = "pane.MESSAGE";
    private static final int MAX_FINDINGS = 2;

    private final Session session;
    private final Label number = Widgets.label("", "muted");
    private final Label summary = Widgets.label("", "heading");
    private final VBox findings = Widgets.named(new VBox(), "message-findings", "Findings at this record");
    private List<Finding> shown = List.of();

    MessagePage(Workspace workspace, Session session) {
        this.session = session;
        number.setMinWidth(USE_PREF_SIZE);
        setHeading(number, summary);
        setBottom(findings);
        chosen().set(workspace.settings().get(SETTING, ""));
        chosen().addListener((unused, before, now) -> workspace.settings().put(SETTING, now));
        for (PaneEntry view : workspace.panes(Workspace.Side.MESSAGE)) {
            addView(view.title(), view.applies(session), () -> view.newView(session));
        }
        Selection selection = Selection.of(session);
        selection.onShowPane(title -> {
            if (has(title)) {
                selection.show(new Selection.OfMessage());
                chosen().set(title);
                focusView();
            }
        });
        Widgets.watchWhileShown(
                this, this::show, session.row(), session.analysis().progress());
    }

    private void show() {
        Row row = session.row().get();
        number.setText(row == null ? "" : "#" + row.number() + "  " + Summaries.where(row.record()));
        summary.setText(
                row == null
                        ? ""
                        : Carried.summary(row.record(), session.analysis().ledger()));
        List<Finding> here = row == null
                        || row.change() != Row.Change.NONE
                        || session.cursor().following().get()
                ? List.of()
                : FindingsModel.of(session)
                        .marking()
                        .get()
                        .at(session.analysis().findings(), row.number());
        if (!here.equals(shown)) {
            shown = here;
            findings.getChildren()
                    .setAll(here.stream()
                            .limit(MAX_FINDINGS)
                            .map(finding -> Widgets.bar(link(finding)))
                            .toList());
        }
    }

    private Hyperlink link(Finding finding) {
        Hyperlink link = Widgets.link(
                Text.printable(finding.message()), () -> Selection.of(session).show(finding));
        link.setGraphic(Widgets.icon(finding.severity()));
        return link;
    }
}
