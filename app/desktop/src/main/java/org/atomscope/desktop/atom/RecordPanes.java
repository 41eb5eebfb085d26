package org.atomscope.desktop.atom;

import java.util.List;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.atomscope.capture.format.AtomNotation;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Layouts;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The panes about the selected record. */
public final class RecordPanes {
    private static final int MAX_TWINS = 4;

    private RecordPanes() {}

    public static void install(Workspace workspace) {
        workspace.addPane(Workspace.Side.MESSAGE, "Fields", session -> tree(workspace, session));
        workspace.addPane(Workspace.Side.MESSAGE, "Bytes", RecordPanes::buffer).offeredWhen(RecordPanes::hasBytes);
        workspace
                .addPane(Workspace.Side.MESSAGE, "Turtle", RecordPanes::turtle)
                .offeredWhen(session -> Inspector.of(session)
                        .inspection()
                        .map(now -> now.atom() != null)
                        .orElse(false));
        workspace.add(workspace
                .command(
                        Command.Heading.GO,
                        "Go to Linked Message",
                        session -> Inspector.of(session).goToTwin())
                .shortcut("Shortcut+U")
                .in(Command.Place.ROW)
                .enabledWhen(
                        workspace.when(session -> Inspector.of(session).twins().map(twins -> !twins.isEmpty()))));
    }

    /** The tree, with the record's own bytes beside it. */
    private static Node tree(Workspace workspace, Session session) {
        Inspector inspector = Inspector.of(session);
        AtomTreeView tree = new AtomTreeView();
        tree.setId("atom-tree");
        tree.setContextMenu(Command.contextMenu(workspace.commands(Command.Place.NODE)));
        tree.onActivate(line -> workspace.commands(Command.Place.NODE_DEFAULT).forEach(Command::run));
        BytesView bytes = bytes(session, false);
        bytes.setId("atom-bytes");
        bytes.onPick(tree::revealByte);
        SplitPane split = new SplitPane(tree, bytes);
        Runnable placeDivider = Layouts.remember(split, workspace.settings(), "atom", 0.64);
        ObservableValue<Boolean> hasBytes = hasBytes(session);
        Widgets.watch(
                () -> {
                    if (!hasBytes.getValue()) {
                        split.getItems().remove(bytes);
                    } else if (!split.getItems().contains(bytes)) {
                        split.getItems().add(bytes);
                        placeDivider.run();
                    }
                },
                hasBytes);
        // The tree is kept up to date while hidden too, since other panes work on its selection.
        Widgets.watch(
                () -> {
                    Inspection now = inspector.inspection().get();
                    tree.showLines(now == null ? List.of() : now.lines());
                },
                inspector.inspection());
        tree.selectedLine().addListener((unused, before, line) -> {
            session.node().set(line == null ? null : line.node());
            inspector.highlight().set(line == null ? null : line.range());
        });
        return new BorderPane(split, null, null, twins(session), null);
    }

    private static ObservableValue<Boolean> hasBytes(Session session) {
        return Inspector.of(session)
                .inspection()
                .map(now -> now.bytes().length() > 0)
                .orElse(false);
    }

    private static Node twins(Session session) {
        ReadOnlyObjectProperty<List<Inspector.Twin>> twins =
                Inspector.of(session).twins();
        HBox bar = Widgets.named(Widgets.bar(), "twins", "Linked messages");
        Widgets.watch(
                () -> {
                    bar.getChildren().setAll(Widgets.icon(Feather.LINK, "muted"), Widgets.label("Linked:", "muted"));
                    twins.get().stream()
                            .limit(MAX_TWINS)
                            .forEach(twin -> bar.getChildren()
                                    .add(Widgets.link(
                                            twin.text(), () -> session.cursor().jump(twin.record()))));
                    if (twins.get().size() > MAX_TWINS) {
                        bar.getChildren()
                                .add(Widgets.label("and " + (twins.get().size() - MAX_TWINS) + " more", "muted"));
                    }
                },
                twins);
        return Widgets.shownWhen(twins.map(all -> !all.isEmpty()), bar);
    }

    /** The whole buffer in which the record lies. */
    private static Node buffer(Session session) {
        Inspector inspector = Inspector.of(session);
        BytesView bytes = bytes(session, true);
        bytes.setId("buffer-bytes");
        bytes.onPick(offset -> {
            Inspection now = inspector.inspection().get();
            Atom atom = now == null ? null : now.atom();
            boolean inside = atom != null && atom.range().contains(offset);
            inspector
                    .highlight()
                    .set(atom != null && inside ? AtomNode.root(atom).at(offset).range() : null);
        });
        return bytes;
    }

    private static BytesView bytes(Session session, boolean whole) {
        Inspector inspector = Inspector.of(session);
        BytesView view = new BytesView();
        view.highlight().bind(inspector.highlight());
        Widgets.watchWhileShown(
                view,
                () -> {
                    Inspection now = inspector.inspection().get();
                    if (now == null) {
                        view.show(Bytes.EMPTY, null);
                    } else {
                        ByteRange part = whole ? new ByteRange(0, now.bytes().length()) : now.own();
                        view.show(now.bytes(), part, now.own(), now.atom(), now.faults());
                    }
                },
                inspector.inspection());
        return view;
    }

    private static Node turtle(Session session) {
        TextArea text = Widgets.named(new TextArea(), "turtle", "Turtle");
        text.setEditable(false);
        text.setPromptText("Select a record that holds an atom to see it as Turtle.");
        text.getStyleClass().addAll("mono", "plain", "takes-focus");
        Latest writer = session.latest();
        ReadOnlyObjectProperty<@Nullable Inspection> inspection =
                Inspector.of(session).inspection();
        Widgets.watchWhileShown(
                text,
                () -> {
                    Inspection now = inspection.get();
                    writer.request(() -> turtle(now == null ? null : now.atom()), text::setText);
                },
                inspection);
        return text;
    }

    /** A text area lays out all of its text at once, so it gets no more than that allows. */
    private static String turtle(@Nullable Atom atom) {
        if (atom == null) {
            return "";
        } else if (atom.range().length() > 1 << 20) {
            return "# This atom has " + Text.count(atom.range().length(), "byte")
                    + ". Save the capture as .ttl to see it whole.";
        }
        String text = AtomNotation.turtle(atom);
        return text.length() <= 30_000
                ? text
                : Text.shorten(text, 30_000) + "\n# Edit > Copy as Turtle gives the rest.";
    }
}
