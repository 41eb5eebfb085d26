package org.atomscope.desktop.workbench;

import java.util.List;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.desktop.plugin.Builds;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.shrink.Shrinking;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Instance;
import org.kordamp.ikonli.feather.Feather;

/** Runs the scenarios in the background, and then lists their findings in a tab. */
public final class TestPage extends ScrollPane {
    private static final double WIDTH = 900;

    private TestPage(Workspace workspace, ScenarioResults results, Hosting hosting) {
        List<ScenarioResults.Fault> faults = results.faults();
        VBox page = new VBox(
                16,
                new VBox(
                        2,
                        Widgets.label(
                                (faults.isEmpty() ? "No findings" : Text.count(faults.size(), "finding")) + " in "
                                        + results.plugin(),
                                "title"),
                        Widgets.paragraph(
                                "Scenarios: " + String.join(", ", results.scenarios()) + "."
                                        + (faults.isEmpty()
                                                ? ""
                                                : " Click a finding to open the shortest run that raises it."),
                                "muted")));
        for (ScenarioResults.Fault fault : faults) {
            Finding finding = fault.finding();
            Hyperlink link = Widgets.link(
                    finding.rule().id() + WorkbenchBar.where(finding),
                    () -> Shrinking.shrink(workspace, fault.capture(), finding, hosting));
            link.setGraphic(Widgets.icon(finding.severity()));
            page.getChildren()
                    .add(new VBox(
                            2,
                            Widgets.row(link, Widgets.label("in " + fault.scenario(), "muted")),
                            Widgets.paragraph(Text.printable(finding.message()))));
        }
        page.setMaxWidth(WIDTH);
        page.setPadding(new Insets(24));
        setContent(page);
        setFitToWidth(true);
        Widgets.named(this, "test-results", "What the scenarios found");
    }

    /** Returns its command, which tests the plugin in focus, or else the first. */
    public static Command install(Workspace workspace) {
        Command command = workspace
                .command(Command.Heading.REPLAY, "Test the Plugin", session -> test(workspace, session))
                .shortcut("Shortcut+Shift+F5")
                .icon(Feather.CHECK_SQUARE);
        workspace.add(command);
        return command;
    }

    private static void test(Workspace workspace, Session session) {
        Optional<Instance> plugin = session.capture().catalog().instances().stream()
                .filter(each -> session.focus().get() == 0 || session.focus().get() == each.number())
                .findFirst();
        if (plugin.isEmpty()) {
            workspace.notice("This capture has no plugin to test.");
            return;
        }
        Builds.choose(
                workspace,
                session,
                hosting -> workspace
                        .background()
                        .start(
                                "Testing",
                                job -> ScenarioResults.of(plugin.get().uri(), hosting, workspace, job),
                                results -> workspace.openTab(
                                        "Test of " + results.plugin(),
                                        new TestPage(workspace, results, hosting.withQuiet(true)),
                                        () -> {})));
    }
}
