package org.atomscope.desktop.live;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.atomscope.desktop.references.ReferencesModel;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.state.HeldNote;
import org.jspecify.annotations.Nullable;

/** The live tree, below its search and above a keyboard. What is selected here shows in the inspector. */
public final class LivePane extends BorderPane {
    private static final String HINT = "Plugins appear here, with their properties, what they hold, and their ports.";
    private static final double WIDE = 560;

    private final Session session;
    private final LiveModel model;
    private final Outline<LiveNode> tree;
    private final Keyboard keyboard = new Keyboard();
    private final Hyperlink toEnd;
    private ShownRows.@Nullable Criterion narrowed;

    public LivePane(Workspace workspace, Session session) {
        this.session = session;
        this.model = LiveModel.of(session);
        this.tree = Widgets.named(new Outline<>(HINT, model.opened()), "live-tree", "Live tree");
        Setter setter = new Setter(session);
        setMinSize(0, 0);
        tree.getStyleClass().add("no-header");
        tree.setColumnResizePolicy(TreeTableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        tree.addColumn("Name", 230, LiveNode::name).setCellFactory(unused -> new LiveNameCell());
        tree.addColumn("Value", 210, LiveNode::value).setCellFactory(unused -> new ValueCell(workspace, setter));
        TreeTableColumn<LiveNode, LiveNode> setBy = tree.addColumn(
                "Last set by",
                130,
                line -> line.subject() instanceof LiveNode.Value value
                                && value.path().steps().isEmpty()
                        ? line.setBy()
                        : "");
        setBy.getStyleClass().addAll("muted", "small");
        setBy.visibleProperty().bind(widthProperty().greaterThan(WIDE));
        tree.setContextMenu(menu());
        tree.onActivate(line -> {
            if (tree.lookupAll(".tree-table-cell").stream()
                    .noneMatch(cell -> cell instanceof ValueCell value && value.edit(line))) {
                goTo(line);
            }
        });
        tree.selectedLine()
                .addListener((unused, before, now) -> model.selected().set(now));
        tree.onChoose(this::inspect);
        setCenter(tree);

        TextField search = Widgets.searchField("tree-search", "Search the tree");
        search.textProperty().bindBidirectional(model.search());
        search.setOnAction(event -> tree.requestFocus());
        search.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                search.clear();
            }
        });
        HBox.setHgrow(search, Priority.ALWAYS);
        toEnd = Widgets.named(Widgets.link("", this::goToEnd), "tree-to-end", "Go to the end");
        toEnd.setMinWidth(USE_PREF_SIZE);
        toEnd.setTooltip(new Tooltip("The tree shows everything as of the selected record."));
        toEnd.managedProperty().bind(toEnd.visibleProperty());
        setTop(Widgets.bar(search, toEnd));

        Widgets.watchWhileShown(this, model::refresh, model.inputs());
        Widgets.watch(this::show, model.state(), session.cursor().following());
        Widgets.watch(this::showNotes, model.state(), session.row(), tree.selectedLine());
    }

    public static void install(Workspace workspace) {
        workspace.add(workspace
                .command(Command.Heading.VIEW, "Live Tree", session -> workspace.focus("#live-tree"))
                .shortcut("Shortcut+J"));
        workspace.add(workspace
                .command(Command.Heading.VIEW, "Search the Tree", session -> workspace.focus("#tree-search"))
                .shortcut("Shortcut+Shift+J"));
        workspace.add(workspace
                .command(
                        Command.Heading.VIEW,
                        "Watch This Value",
                        session -> LiveModel.of(session).toggleWatch())
                .shortcut("Shortcut+Alt+W")
                .enabledWhen(workspace.when(session ->
                        LiveModel.of(session).selected().map(line -> line.subject() instanceof LiveNode.Value))));
    }

    private ContextMenu menu() {
        ObservableValue<@Nullable LiveNode> line = tree.selectedLine();
        return Command.contextMenu(List.of(
                new Command(Command.Heading.VIEW, "Watch or Unwatch", model::toggleWatch)
                        .enabledWhen(line.map(now -> now.subject() instanceof LiveNode.Value)
                                .orElse(false)),
                new Command(Command.Heading.VIEW, "Focus or Show All", model::toggleFocus)
                        .enabledWhen(line.map(now -> now.instance() != 0).orElse(false)),
                new Command(
                                Command.Heading.VIEW,
                                "Go to Its Record",
                                () -> Optional.ofNullable(line.getValue()).ifPresent(this::goTo))
                        .enabledWhen(line.map(now -> now.record() >= 0).orElse(false)),
                new Command(
                        Command.Heading.VIEW,
                        "Copy Value",
                        () -> Widgets.copy(line.map(LiveNode::value).orElse("").getValue()))));
    }

    private void inspect(LiveNode line) {
        narrowList(line);
        Selection selection = Selection.of(session);
        if (line.subject() instanceof LiveNode.Fault fault) {
            selection.jump(fault.finding().record());
            selection.show(fault.finding());
        } else if (line.subject() instanceof LiveNode.Blob blob) {
            ReferencesModel.of(session).select(blob.reference());
            selection.show(new Selection.OfReference());
        } else {
            selection.show(new Selection.OfNode());
        }
    }

    /** A channel narrows the list to its messages while it is selected, and so does one of several hosts. */
    private void narrowList(LiveNode line) {
        ObjectProperty<ShownRows.@Nullable Criterion> source =
                ShownRows.of(session).source();
        if (line.subject() instanceof LiveNode.Channel channel) {
            narrowed = new ShownRows.Criterion(line.name(), channel.lane()::holds, false);
            source.set(narrowed);
        } else if (line.subject() instanceof LiveNode.Host host
                && session.capture().catalog().processes().size() > 1) {
            narrowed = new ShownRows.Criterion(
                    line.name(), record -> record.instance().definition().process() == host.process(), false);
            source.set(narrowed);
        } else if (narrowed != null && narrowed.equals(source.get())) {
            source.set(null);
        }
    }

    private void goTo(LiveNode line) {
        if (line.record() >= 0) {
            Selection.of(session).jump(line.record());
        }
    }

    private void goToEnd() {
        Selection.of(session).jump(session.capture().endRecord() - 1);
        session.cursor().following().set(session.producer().get() != null);
    }

    /** A line that moves gets a new editor, so the tree stands still while the user types into one. */
    private boolean isBeingTypedIn() {
        Node focused = getScene() == null ? null : getScene().getFocusOwner();
        return focused != null && focused.getParent() instanceof SettingEditor editor && editor.isTyping();
    }

    private void show() {
        if (isBeingTypedIn()) {
            return;
        }
        LiveModel.State state = model.state().get();
        tree.showLines(state == null ? List.of() : state.roots());
        boolean waiting = state == null && session.cursor().record() > 0;
        ((Label) tree.getPlaceholder())
                .setText(
                        waiting
                                ? "The analysis has not reached the cursor yet."
                                : model.search().get().isBlank() ? HINT : "No name or value holds this text.");
        boolean live = session.producer().get() != null;
        toEnd.setVisible(state != null
                && !session.cursor().following().get()
                && (live || session.cursor().record() < session.capture().endRecord() - 1));
        toEnd.setText(
                state == null
                        ? ""
                        : model.showsOutcome()
                                ? "As of the end"
                                : "As of #" + state.record() + (live ? " · go live" : " · go to the end"));
    }

    /** Those of the plugin that is selected here, or else of the one at the cursor. */
    private void showNotes() {
        LiveModel.State state = model.state().get();
        LiveNode line = tree.selectedLine().get();
        Row row = session.row().get();
        int instance = line != null
                ? line.instance()
                : row == null ? 0 : row.record().instance().number();
        List<HeldNote> notes = state == null ? List.of() : state.objects().notes(instance);
        keyboard.show(notes);
        if (!notes.isEmpty()) {
            setBottom(keyboard);
        }
    }
}
