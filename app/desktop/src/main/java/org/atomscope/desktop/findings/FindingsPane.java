package org.atomscope.desktop.findings;

import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Layouts;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The findings, beside the details of the selected one. */
public final class FindingsPane extends SplitPane {
    private static final String TITLE = "Findings";
    private static final int MAX_FRAMES = 12;

    private final Workspace workspace;
    private final Session session;
    private final FindingsModel model;
    private final ListView<Finding> list = Widgets.named(new ListView<>(), "findings", TITLE);
    private final Label message = Widgets.paragraph("");
    private final Label facts = Widgets.paragraph("", "muted");
    private final Label fix = Widgets.paragraph("");
    private final Label explanation = Widgets.paragraph("", "muted");
    private final Label stack = Widgets.paragraph("", "mono");
    private final Label hint = Widgets.placeholder("");
    private final ScrollPane details = new ScrollPane();
    private boolean updating;

    private FindingsPane(Workspace workspace, Session session) {
        this.workspace = workspace;
        this.session = session;
        this.model = FindingsModel.of(session);
        list.getStyleClass().add("takes-focus");
        list.setPlaceholder(hint);
        list.setCellFactory(unused -> new FindingCell());
        list.getSelectionModel().selectedItemProperty().addListener((unused, before, now) -> {
            if (!updating && now != null) {
                model.select(now);
            }
        });
        Widgets.onActivate(list, () -> withSelected(model::goTo));
        VBox page = new VBox(message, facts, buttons(), fix, explanation, stack);
        page.getStyleClass().add("details");
        details.setContent(Widgets.named(page, "finding", "The selected finding"));
        details.setFitToWidth(true);
        getItems().add(list);
        Widgets.watchWhileShown(
                this,
                this::show,
                model.list(),
                model.selected(),
                session.analysis().progress().map(Progress::finished));
        session.cursor().position().addListener((unused, before, now) -> {
            if (model.list().get().stream()
                    .anyMatch(each -> each.record() > before.record() != each.record() > now.record())) {
                list.refresh();
            }
        });
    }

    public static void install(Workspace workspace) {
        workspace.addPane(Workspace.Side.BOTTOM, TITLE, session -> new FindingsPane(workspace, session));
        workspace.addBar(session -> alert(workspace, session));
        workspace.add(workspace
                .command(Command.Heading.GO, "Go to the Warning", session -> showAlert(workspace, session))
                .shortcut("Shortcut+Shift+W")
                .enabledWhen(workspace.when(
                        session -> FindingsModel.of(session).alert().isNotNull())));
    }

    private static Node alert(Workspace workspace, Session session) {
        FindingsModel model = FindingsModel.of(session);
        Hyperlink link = Widgets.link("", () -> showAlert(workspace, session));
        link.setId("alert");
        link.setMinWidth(0);
        Label more = Widgets.label("", "muted");
        more.setMinWidth(USE_PREF_SIZE);
        HBox bar = Widgets.bar(
                link, Widgets.spacer(), more, Widgets.iconButton(Feather.X, "Dismiss the warning", model::dismiss));
        bar.getStyleClass().add("banner");
        Widgets.watch(
                () -> {
                    Finding finding = model.alert().get();
                    if (finding != null) {
                        String plugin = pluginOf(finding, session);
                        link.setText(finding.rule().id() + (plugin.isEmpty() ? "" : " in " + plugin)
                                + (finding.blame() == Blame.HOST ? ", caused by the host" : "") + ": "
                                + Text.printable(finding.message()));
                        link.setGraphic(Widgets.icon(finding.severity()));
                        Widgets.flag(bar, "error", finding.severity() == Severity.ERROR);
                        int others = model.list().get().size() - 1;
                        more.setText(others == 0 ? "" : "and " + others + " more");
                    }
                },
                model.alert(),
                model.list());
        return Widgets.shownWhen(model.alert().isNotNull(), bar);
    }

    private static void showAlert(Workspace workspace, Session session) {
        FindingsModel model = FindingsModel.of(session);
        Finding finding = model.alert().get();
        if (finding != null) {
            model.goTo(finding);
            workspace.showPane(TITLE);
        }
    }

    private static String pluginOf(Finding finding, Session session) {
        Catalog catalog = session.capture().catalog();
        return Names.of(catalog.instance(finding.instance()), catalog);
    }

    private Node buttons() {
        FlowPane buttons = new FlowPane(6, 6, Widgets.button("Go to Record", () -> withSelected(model::goTo)));
        workspace
                .findingActions()
                .forEach((text, action) -> buttons.getChildren()
                        .add(Widgets.button(text, () -> withSelected(finding -> action.accept(session, finding)))));
        return buttons;
    }

    private void withSelected(Consumer<Finding> action) {
        Finding finding = model.selected().get();
        if (finding != null) {
            action.accept(finding);
        }
    }

    private void show() {
        Finding finding = model.selected().get();
        updating = true;
        if (!list.getItems().equals(model.list().get())) {
            list.getItems().setAll(model.list().get());
        }
        list.getSelectionModel().select(list.getItems().indexOf(finding));
        updating = false;
        hint.setText(
                session.analysis().progress().get().finished()
                        ? "Nothing is wrong. Leaks, malformed atoms and misused buffers would be listed here."
                        : "Nothing is wrong so far. Leaks, malformed atoms and misused buffers will be listed here.");
        if (finding == null) {
            getItems().remove(details);
            return;
        }
        if (!getItems().contains(details)) {
            getItems().add(details);
            Layouts.remember(this, workspace.settings(), "findings", 0.38);
        }
        message.setText(Text.printable(finding.message()));
        facts.setText(facts(finding));
        fix.setText("Usual fix: " + finding.rule().fix());
        explanation.setText(finding.rule().explanation());
        stack.setText(session.capture().catalog().stack(finding.stack()).stream()
                .limit(MAX_FRAMES)
                .map(frame -> "at " + Text.printable(frame.describe()))
                .collect(Collectors.joining("\n")));
    }

    private static String facts(Finding finding) {
        StringJoiner text = new StringJoiner(" · ");
        text.add("Blame: "
                + (finding.blame() == Blame.UI ? "UI" : finding.blame().id()));
        text.add(
                finding.count() == 1
                        ? "record " + finding.record()
                        : Text.count(finding.count(), "time") + ", from record " + finding.record());
        if (finding.bytes() >= 0) {
            text.add(Text.count(finding.bytes(), "byte"));
        }
        if (!finding.place().isEmpty()) {
            text.add(Text.printable(finding.place()));
        }
        if (finding.unsure()) {
            text.add("unsure, since records were lost");
        }
        return text.toString();
    }

    /** One that has not happened yet at the cursor says so. */
    private final class FindingCell extends ListCell<Finding> {
        FindingCell() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable Finding finding, boolean empty) {
            super.updateItem(finding, empty);
            setGraphic(null);
            if (finding != null) {
                String count = finding.count() > 1 ? " ×" + Text.grouped(finding.count()) : "";
                String plugin = pluginOf(finding, session);
                String where = (plugin.isEmpty() ? finding.blame().id() : plugin)
                        + (finding.record() > session.cursor().record() ? ", ahead" : "");
                setGraphic(Widgets.row(
                        Widgets.icon(finding.severity()),
                        new VBox(Widgets.label(finding.rule().id() + count), Widgets.label(where, "muted", "small"))));
                setAccessibleText(finding.severity().id() + " " + finding.rule().id() + count + " " + where);
            }
        }
    }
}
