package org.atomscope.desktop.findings;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.record.Catalog;
import org.kordamp.ikonli.feather.Feather;

/** The bar above the list that names the most urgent finding. */
final class AlertBar {
    private AlertBar() {}

    static Node of(Session session) {
        FindingsModel model = FindingsModel.of(session);
        Hyperlink link = Widgets.link("", () -> follow(session));
        link.setId("alert");
        link.setMinWidth(0);
        Hyperlink more = Widgets.link("", () -> Selection.of(session).showPane(FindingsPane.TITLE));
        more.setId("more-findings");
        more.setMinWidth(Region.USE_PREF_SIZE);
        HBox bar = Widgets.bar(
                link, Widgets.spacer(), more, Widgets.iconButton(Feather.X, "Dismiss the warning", model::dismiss));
        bar.getStyleClass().add("banner");
        Widgets.watch(
                () -> {
                    List<FindingGroup> alerts = model.alerts().get();
                    if (!alerts.isEmpty()) {
                        Finding finding = alerts.get(0).leader();
                        link.setText(sentence(finding, session.capture().catalog()));
                        link.setGraphic(Widgets.icon(finding.severity()));
                        Widgets.flag(bar, "error", finding.severity() == Severity.ERROR);
                        more.setText("and " + (alerts.size() - 1) + " more");
                        more.setVisible(alerts.size() > 1);
                    }
                },
                model.alerts());
        return Widgets.shownWhen(model.alerts().map(alerts -> !alerts.isEmpty()), bar);
    }

    /** Goes to the finding that the bar names. */
    static void follow(Session session) {
        FindingsModel model = FindingsModel.of(session);
        model.alerts().get().stream().findFirst().ifPresent(group -> model.goTo(group.leader()));
    }

    private static String sentence(Finding finding, Catalog catalog) {
        String plugin = Names.of(catalog.instance(finding.instance()), catalog);
        return finding.rule().id() + (plugin.isEmpty() ? "" : " in " + plugin)
                + (finding.blame() == Blame.HOST ? ", caused by the host" : "") + ": "
                + Text.printable(finding.message());
    }
}
