package org.atomscope.desktop.workbench;

import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import org.atomscope.capture.Failures;
import org.atomscope.capture.workbench.BuildChanges;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.compare.Comparing;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.plugin.Builds;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.internal.FileNames;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Says what the latest build has changed, and what a plugin that has ended waits for. It takes room only then. */
final class WorkbenchBar extends FlowPane {
    private static final int MAX_NAMED = 2;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss");

    private final Workspace workspace;
    private final Session session;
    private final ObservableValue<@Nullable BuildReport> report;
    private final ObservableValue<@Nullable Finding> crash;

    WorkbenchBar(Workspace workspace, Session session) {
        this.workspace = workspace;
        this.session = session;
        this.report = Workbench.of(session).flatMap(Workbench::report);
        this.crash = session.analysis().progress().map(WorkbenchBar::crashIn);
        Widgets.shownWhen(
                Bindings.isNotEmpty(getChildren()),
                Widgets.named(this, "workbench", "What the latest build has changed"));
        Widgets.addStyles(this, WorkbenchBar.class, "workbench.css");
        Widgets.watch(this::show, report, session.producer(), crash);
        crash.addListener((unused, before, now) -> {
            if (now != null && report.getValue() != null) {
                FindingsModel.of(session).goTo(now);
            }
        });
    }

    private static @Nullable Finding crashIn(Progress progress) {
        return progress.finished()
                ? progress.findings().stream()
                        .filter(FindingGroup::isFatal)
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private void show() {
        Workbench workbench = Workbench.of(session).getValue();
        BuildReport now = report.getValue();
        List<Node> items = new ArrayList<>();
        if (now instanceof BuildReport.Busy busy) {
            items.add(labelled(Widgets.label(busy.text()), Widgets.icon(Feather.REFRESH_CW, "accented")));
        } else if (now instanceof BuildReport.Refused refused) {
            Label reason = Widgets.paragraph(
                    "The session stays as it was. " + Text.printable(Failures.sentence(refused.reason())));
            reason.maxWidthProperty().bind(widthProperty().subtract(24));
            items.add(labelled(reason, Widgets.icon(Severity.WARNING)));
        } else if (workbench != null && now instanceof BuildReport.Rebuilt rebuilt) {
            describe(workbench, rebuilt, items);
        }
        if (workbench != null && session.producer().get() == null && !(now instanceof BuildReport.Busy)) {
            items.add(Widgets.label((crash.getValue() == null ? "Stopped." : "Crashed.")
                    + " The next build gets the whole session again."));
            items.add(
                    Widgets.named(Widgets.link("Run again", workbench::runAgain), "run-again", "Run the plugin again"));
            items.add(Widgets.named(
                    Widgets.link("Start afresh", workbench::startAfresh), "start-afresh", "Start with nothing done"));
        } else if (workbench != null && now instanceof BuildReport.Rebuilt) {
            items.add(Widgets.iconButton(Feather.X, "Dismiss", workbench::dismissReport));
        }
        Widgets.flag(this, "refused", now instanceof BuildReport.Refused);
        getChildren().setAll(items);
    }

    private void describe(Workbench workbench, BuildReport.Rebuilt rebuilt, List<Node> items) {
        BuildChanges changes = rebuilt.changes();
        items.add(labelled(
                Widgets.label("Rebuilt at " + TIME.format(rebuilt.time()), "heading"),
                Widgets.icon(Feather.REFRESH_CW, "accented")));
        list(
                "Gone",
                changes.gone(),
                finding -> Widgets.icon(Feather.CHECK_CIRCLE, "gone"),
                finding -> open(workbench, rebuilt.before(), "old build", finding),
                items);
        list(
                "New",
                changes.added(),
                finding -> Widgets.icon(finding.severity()),
                finding -> open(workbench, rebuilt.after(), "new build", finding),
                items);
        list(
                "Still there",
                changes.kept(),
                finding -> Widgets.icon(finding.severity()),
                finding -> open(workbench, rebuilt.after(), "new build", finding),
                items);
        if (changes.gone().isEmpty()
                && changes.added().isEmpty()
                && changes.kept().isEmpty()) {
            items.add(Widgets.label("No findings in this session.", "muted"));
        }
        items.add(
                changes.outputs() == 0
                        ? Widgets.label("The same output messages.", "muted")
                        : Widgets.named(
                                Widgets.link(
                                        Text.count(changes.outputs(), "output")
                                                + (changes.outputs() == 1 ? " differs" : " differ"),
                                        () -> Comparing.open(
                                                workspace,
                                                "old build",
                                                rebuilt.before(),
                                                "new build",
                                                rebuilt.after(),
                                                BuildChanges.OUTPUTS)),
                                "compare-builds",
                                "Compare the builds"));
    }

    private static void list(
            String title,
            List<Finding> findings,
            Function<Finding, Node> icon,
            Consumer<Finding> open,
            List<Node> items) {
        for (Finding finding : findings.subList(0, Math.min(MAX_NAMED, findings.size()))) {
            Hyperlink link =
                    Widgets.link(title + ": " + finding.rule().id() + where(finding), () -> open.accept(finding));
            link.setTooltip(new Tooltip(Text.printable(finding.message())));
            items.add(labelled(link, icon.apply(finding)));
        }
        if (findings.size() > MAX_NAMED) {
            items.add(Widgets.link(
                    "and " + (findings.size() - MAX_NAMED) + " more", () -> open.accept(findings.get(MAX_NAMED))));
        }
    }

    /** The line or the place after a comma, or nothing. */
    static String where(Finding finding) {
        String where = finding.line() > 0 ? FileNames.of(finding.file()) + ":" + finding.line() : finding.place();
        return where.isEmpty() ? "" : ", " + Text.printable(Text.shorten(where, 40));
    }

    private void open(Workbench workbench, Path capture, String build, Finding finding) {
        workspace
                .background()
                .start(
                        "Opening the " + build,
                        job -> workbench.link(capture, build + ".atomscope"),
                        file -> workspace.openMade(file, workbench.name() + ", " + build, null, opened -> {
                            Builds.trust(opened);
                            Widgets.once(
                                    opened.analysis().progress().map(Progress::finished),
                                    () -> FindingsModel.of(opened).goTo(finding));
                        }));
    }

    private static Node labelled(Labeled text, Node icon) {
        text.setGraphic(icon);
        return text;
    }
}
