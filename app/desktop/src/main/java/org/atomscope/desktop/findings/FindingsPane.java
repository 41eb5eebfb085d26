package org.atomscope.desktop.findings;

import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.OverrunStyle;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.jspecify.annotations.Nullable;

/** The findings, a line for each rule and party to blame. The inspector beside it shows the selected one. */
public final class FindingsPane extends BorderPane {
    static final String TITLE = "Findings";
    private static final String MUTED = "muted.rules";

    private final Session session;
    private final FindingsModel model;
    private final Outline<FindingLine> outline = new Outline<>("");
    private final Label hint = Widgets.placeholder("");
    private final Button unmute = Widgets.button("Unmute", this::unmute);

    private FindingsPane(Session session) {
        this.session = session;
        this.model = FindingsModel.of(session);
        outline.setPlaceholder(hint);
        outline.addColumn(TITLE, 300, line -> "", FindingsPane::decorate);
        outline.onActivate(line -> withFinding(line, model::goTo));
        outline.selectedLine().addListener((unused, before, now) -> {
            if (now != null && (before == null || !now.key().equals(before.key()))) {
                withFinding(now, model::goTo);
            }
        });
        // The inspector may have gone on to something else since the line was selected.
        outline.addEventHandler(
                MouseEvent.MOUSE_CLICKED,
                event -> withFinding(outline.selectedLine().get(), model::goTo));

        CheckBox host = Widgets.named(new CheckBox("Mark the host's habits"), "mark-host", "Mark the host's habits");
        host.selectedProperty().bindBidirectional(model.showsHost());
        unmute.setId("unmute");
        setCenter(Widgets.named(outline, "findings", TITLE));
        setBottom(Widgets.shownWhen(
                Bindings.isNotEmpty(outline.getRoot().getChildren()),
                Widgets.bar(
                        Widgets.shownWhen(model.hostHabits().map(habits -> !habits.isEmpty()), host),
                        Widgets.spacer(),
                        unmute)));
        setMinSize(0, 0);
        Widgets.watchWhileShown(
                this,
                this::show,
                model.groups(),
                model.hostHabits(),
                model.mutedGroups(),
                session.analysis().progress().map(Progress::finished));
        Widgets.watch(this::offerUnmute, outline.selectedLine(), model.muted());
    }

    public static void install(Workspace workspace) {
        Settings settings = workspace.settings();
        ObjectProperty<Set<String>> muted = new SimpleObjectProperty<>(Set.copyOf(settings.list(MUTED)));
        muted.addListener((unused, before, now) ->
                settings.putList(MUTED, now.stream().sorted().toList()));
        workspace.onOpen(session -> {
            FindingsModel.of(session).muted().bindBidirectional(muted);
            showOnceRead(workspace, session);
        });
        workspace
                .addPane(Workspace.Side.BOTTOM, TITLE, FindingsPane::new)
                .besideDetails()
                .withBadge(session -> FindingsModel.of(session)
                        .groups()
                        .map(groups -> groups.isEmpty() ? "" : "(" + groups.size() + ")"));
        workspace.addBar(AlertBar::of);
        workspace.addFindingAction("Mute", (session, finding) -> {
            FindingsModel.of(session).setMuted(finding.rule(), true);
            workspace.notice(finding.rule().id() + " is muted. Findings lists it under Muted.");
        });
        workspace.add(workspace
                .command(Command.Heading.GO, "Go to the Warning", AlertBar::follow)
                .shortcut("Shortcut+Shift+W")
                .enabledWhen(workspace.when(
                        session -> FindingsModel.of(session).alerts().map(all -> !all.isEmpty()))));
        workspace.add(Command.toggle(
                        Command.Heading.VIEW,
                        "Mark the Host's Habits",
                        workspace.mirror(session -> FindingsModel.of(session).showsHost()))
                .enabledWhen(workspace.session().map(unused -> true).orElse(false))
                .startsGroup());
        workspace.add(new Command(Command.Heading.VIEW, "Unmute All Rules", () -> muted.set(Set.of()))
                .enabledWhen(muted.map(ids -> !ids.isEmpty())));
    }

    /** A file with more findings than the bar can name opens with all of them in view, unless the user is at work. */
    private static void showOnceRead(Workspace workspace, Session session) {
        session.analysis().progress().addListener((unused, before, now) -> {
            Node focused = workspace.window().getScene().getFocusOwner();
            if (now.finished()
                    && session.source().get() != null
                    && session.cursor().record()
                            <= session.analysis().extent().get().first()
                    && FindingsModel.of(session).alerts().get().size() > 1) {
                Selection.of(session).showPane(TITLE);
                Optional.ofNullable(focused).ifPresent(Node::requestFocus);
            }
        });
    }

    private void show() {
        outline.showLines(FindingLine.of(model, session.capture().catalog()));
        Progress progress = session.analysis().progress().get();
        if (session.capture().catalog().instances().isEmpty()) {
            hint.setText("No plugin has been seen, so nothing was checked.");
        } else if (progress.lostRecords()) {
            hint.setText("Nothing is wrong in the records that were kept, but some were lost.");
        } else {
            hint.setText("Nothing is wrong" + (session.focus().get() == 0 ? "" : " with this plugin")
                    + (progress.finished() ? "." : " so far.")
                    + " Leaks, malformed atoms and misused buffers are listed here.");
        }
    }

    private void offerUnmute() {
        FindingLine line = outline.selectedLine().get();
        Finding finding = line == null ? null : line.finding();
        unmute.setVisible(
                finding != null && model.muted().get().contains(finding.rule().id()));
    }

    private void unmute() {
        withFinding(outline.selectedLine().get(), finding -> model.setMuted(finding.rule(), false));
    }

    private static void withFinding(@Nullable FindingLine line, Consumer<Finding> action) {
        if (line != null && line.finding() != null) {
            action.accept(line.finding());
        }
    }

    private static void decorate(Labeled cell, FindingLine line) {
        Finding finding = line.finding();
        Label name = Widgets.label(line.text(), finding == null ? "muted" : "rule");
        name.setMinWidth(USE_PREF_SIZE);
        name.setGraphic(finding == null || line.name().isEmpty() ? null : Widgets.icon(finding.severity()));
        Label where = Widgets.label(line.where(), "muted");
        where.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        cell.setGraphic(line.name().isEmpty() ? Widgets.row(where, name) : Widgets.row(name, where));
        cell.setAccessibleText(line.text() + " " + line.where());
        Widgets.explain(cell, finding == null ? "" : line.where() + "\n" + Text.printable(finding.message()));
    }
}
