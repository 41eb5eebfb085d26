package org.atomscope.desktop.inspector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.beans.value.ObservableValue;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import org.atomscope.desktop.live.LiveModel;
import org.atomscope.desktop.live.LiveNode;
import org.atomscope.desktop.live.ValueHistory;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Numbers;
import org.atomscope.desktop.widget.Sparkline;
import org.atomscope.desktop.widget.ViewSwitch;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The selected line of the live tree: its text, its history and its plot, as far as it has them. */
final class NodePage extends ViewSwitch {
    private static final int PLOT_FROM = 2;

    private final Session session;
    private final LiveModel model;
    private final Label name = Widgets.label("", "heading");
    private final Label facts = Widgets.label("", "muted");
    private final Button watch;
    private final Button focus;
    private final ObservableValue<@Nullable LiveNode> node;
    private final ObservableValue<List<ValueHistory.Change>> changes;

    NodePage(Session session) {
        this.session = session;
        this.model = LiveModel.of(session);
        this.node = model.selected();
        this.changes = model.selectedHistory();
        Widgets.named(this, "node", "The selected line of the tree");
        watch = Widgets.named(Widgets.button("Watch", model::toggleWatch), "watch", "Watch this value");
        focus = Widgets.named(
                Widgets.button("Focus", model::toggleFocus), "focus-plugin", "Narrow every pane to this plugin");
        watch.managedProperty().bind(watch.visibleProperty());
        focus.managedProperty().bind(focus.visibleProperty());
        setHeading(name, facts, watch, focus);
        ObservableValue<String> text = node.map(NodePage::longText).orElse("");
        ObservableValue<List<Double>> numbers = node.map(NodePage::elements).orElse(List.of());
        addView("Text", text.map(all -> !all.isEmpty()), () -> new TextViewer(text));
        addView("Plot", numbers.map(all -> !all.isEmpty()), () -> plot(numbers));
        addView("History", changes.map(all -> !all.isEmpty()), this::history);
        addView("About", node.map(unused -> true).orElse(false), this::about);
        Widgets.watchWhileShown(this, this::show, node, model.watched(), session.focus());
    }

    private void show() {
        LiveNode now = node.getValue();
        LiveNode.Value value = now != null && now.subject() instanceof LiveNode.Value it ? it : null;
        LiveValue set = value == null ? null : value.latest();
        name.setText(now == null ? "" : now.name());
        facts.setText(
                now == null ? "" : Text.shorten(now.value(), 60) + (set == null ? "" : " · set by " + now.setBy()));
        watch.setVisible(value != null);
        watch.setText(value != null && model.watched().get().contains(value.path()) ? "Unwatch" : "Watch");
        focus.setVisible(now != null
                && now.subject() instanceof LiveNode.Plugin
                && session.capture().catalog().instances().size() > 1);
        focus.setText(session.focus().get() == 0 ? "Focus" : "Show All Plugins");
    }

    private Node history() {
        TableView<ValueHistory.Change> table =
                Widgets.table("value-history", "Changes up to the cursor, the newest first", "");
        table.getColumns().add(Widgets.column("#", 70, change -> Long.toString(change.record())));
        table.getColumns()
                .add(Widgets.column("Time", 70, change -> change.time() < 0 ? "" : Summaries.time(change.time())));
        table.getColumns().add(Widgets.column("Set by", 90, ValueHistory.Change::origin));
        table.getColumns().add(Widgets.column("Value", 320, ValueHistory.Change::text));
        Widgets.onActivate(
                table,
                () -> Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                        .ifPresent(change -> Selection.of(session).jump(change.record())));
        ObservableValue<List<Double>> numbers = changes.map(ValueHistory::numbers);
        BorderPane page = new BorderPane(table);
        Region plot = Widgets.shownWhen(numbers.map(all -> Set.copyOf(all).size() >= PLOT_FROM), plot(numbers));
        plot.prefWidthProperty().bind(page.widthProperty().multiply(0.4));
        page.setRight(plot);
        Widgets.watchWhileShown(
                table,
                () -> {
                    List<ValueHistory.Change> newestFirst = new ArrayList<>(changes.getValue());
                    Collections.reverse(newestFirst);
                    if (!newestFirst.equals(table.getItems())) {
                        table.getItems().setAll(newestFirst);
                    }
                },
                changes);
        return page;
    }

    private Node about() {
        GridPane grid = Widgets.named(new GridPane(), "about", "About it");
        grid.setHgap(14);
        grid.setVgap(3);
        ObservableValue<Map<String, String>> rows =
                node.map(now -> NodeFacts.of(now, session.capture().catalog())).orElse(Map.of());
        Widgets.watch(
                () -> {
                    grid.getChildren().clear();
                    rows.getValue().forEach((key, value) -> {
                        Label label = Widgets.label(key, "muted");
                        label.setMinWidth(USE_PREF_SIZE);
                        GridPane.setValignment(label, VPos.TOP);
                        grid.addRow(grid.getChildren().size() / 2, label, Widgets.paragraph(Text.printable(value)));
                    });
                },
                rows);
        return Pages.scrolling(grid);
    }

    private static Sparkline plot(ObservableValue<List<Double>> numbers) {
        Sparkline plot = new Sparkline(true);
        Widgets.watch(() -> plot.show(numbers.getValue()), numbers);
        return plot;
    }

    /** The text of a value that does not fit a line; else empty. */
    private static String longText(LiveNode node) {
        Atom atom = node.subject() instanceof LiveNode.Value value ? value.atom() : null;
        String text = atom instanceof TextAtom plain
                ? plain.text()
                : atom instanceof LiteralAtom literal
                        ? literal.text()
                        : atom instanceof OpaqueAtom ? TextViewer.textIn(atom.body()) : "";
        return text.length() > 80 || text.contains("\n") ? text : "";
    }

    private static List<Double> elements(LiveNode node) {
        if (node.subject() instanceof LiveNode.Value value
                && value.atom() instanceof VectorAtom vector
                && vector.count() >= PLOT_FROM
                && Numbers.isNumber(vector.elements().get(0))) {
            return vector.elements().stream().map(Numbers::of).toList();
        }
        return List.of();
    }
}
