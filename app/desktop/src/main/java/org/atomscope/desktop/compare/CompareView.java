package org.atomscope.desktop.compare;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.diff.Difference;
import org.atomscope.model.diff.Difference.Kind;
import org.atomscope.model.diff.PortEvent;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Two captures side by side: the events that differ above, and the parts of the selected pair below. */
final class CompareView extends BorderPane {
    private final Workspace workspace;
    private final CompareModel model;
    private final TableView<Difference> table =
            Widgets.table("compare-rows", "Events that differ", "No event differs.");

    CompareView(Workspace workspace, CompareModel model) {
        this.workspace = workspace;
        this.model = model;
        String leftTitle = "A: " + model.left().title();
        String rightTitle = "B: " + model.right().title();
        layOutTable(leftTitle, rightTitle);
        PartsView parts = new PartsView(leftTitle, rightTitle);
        table.getSelectionModel()
                .selectedItemProperty()
                .addListener((unused, before, row) -> parts.show(row == null ? null : model.tree(row)));
        model.rows().addListener((InvalidationListener)
                unused -> Platform.runLater(() -> select(model.nextDifference(-1, 1))));
        SplitPane split = new SplitPane(table, parts);
        split.setOrientation(Orientation.VERTICAL);
        split.setDividerPositions(0.55);
        setTop(new VBox(optionsBar(), summaryBar()));
        setCenter(split);
        setId("compare");
        getStylesheets()
                .add(Objects.requireNonNull(CompareView.class.getResource("compare.css"))
                        .toExternalForm());
        table.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
    }

    void focusRows() {
        applyCss();
        table.requestFocus();
    }

    private void layOutTable(String leftTitle, String rightTitle) {
        table.setItems(model.rows());
        table.getPlaceholder().visibleProperty().bind(model.busy().not());
        Catalog ours = model.left().capture().catalog();
        Catalog theirs = model.right().capture().catalog();
        table.getColumns()
                .setAll(List.of(
                        Widgets.column("Difference", 100, row -> mark(row.kind())),
                        Widgets.column(
                                "Where",
                                200,
                                row -> Names.of(row.either().instance(), row.left() == null ? theirs : ours) + " "
                                        + Text.printable(row.either().where())),
                        side(Widgets.column("Cycle:frame", 100, row -> text(row.left(), PortEvent::time)), "left-side"),
                        side(Widgets.column(leftTitle, 380, row -> text(row.left(), PortEvent::summary)), "left-side"),
                        side(
                                Widgets.column("Cycle:frame", 100, row -> text(row.right(), PortEvent::time)),
                                "right-side"),
                        side(
                                Widgets.column(rightTitle, 380, row -> text(row.right(), PortEvent::summary)),
                                "right-side")));
        table.setRowFactory(unused -> new TableRow<>() {
            @Override
            protected void updateItem(@Nullable Difference row, boolean empty) {
                super.updateItem(row, empty);
                for (Kind kind : Kind.values()) {
                    Widgets.flag(this, kind.id(), row != null && row.kind() == kind);
                }
            }
        });
    }

    private Node optionsBar() {
        TextField ignored = field("compare-ignore", "Properties to ignore", "such as time:frame", model.ignored);
        ignored.setPrefWidth(300);
        TextField tolerance = field("compare-tolerance", "Tolerance for floats", "0", model.tolerance);
        tolerance.setPrefWidth(80);
        HBox bar = Widgets.bar(
                Widgets.label("Ignore properties"),
                ignored,
                Widgets.label("Float tolerance"),
                tolerance,
                check("compare-time", "Ignore time", model.ignoreTime),
                check("compare-outputs", "Outputs only", model.onlyOutputs),
                check("compare-state", "Saved state", model.withState),
                check("compare-context", "Show neighbours", model.withContext));
        bar.getStyleClass().add("options");
        return bar;
    }

    private Node summaryBar() {
        Label summary = Widgets.paragraph("", "summary");
        summary.setId("compare-summary");
        summary.textProperty().bind(model.summary());
        ProgressBar progress = new ProgressBar();
        progress.progressProperty().bind(Bindings.when(model.busy()).then(-1).otherwise(0));
        return Widgets.bar(
                summary,
                Widgets.shownWhen(model.busy(), progress),
                Widgets.spacer(),
                Widgets.iconButton(Feather.CHEVRON_UP, "Previous difference (P)", () -> step(-1)),
                Widgets.iconButton(Feather.CHEVRON_DOWN, "Next difference (N)", () -> step(1)),
                goButton("Show in A (Enter)", model.left(), Difference::left),
                goButton("Show in B (Shift+Enter)", model.right(), Difference::right));
    }

    private Button goButton(String text, CompareModel.Side side, Function<Difference, @Nullable PortEvent> event) {
        Button button = Widgets.button(text, () -> goTo(side, event));
        button.disableProperty()
                .bind(table.getSelectionModel()
                        .selectedItemProperty()
                        .map(row -> side.session() == null || event.apply(row) == null)
                        .orElse(true));
        return button;
    }

    private void press(KeyEvent event) {
        if (event.isShortcutDown() || event.isAltDown()) {
            return;
        }
        switch (event.getCode()) {
            case N -> step(1);
            case P -> step(-1);
            case ENTER ->
                goTo(
                        event.isShiftDown() ? model.right() : model.left(),
                        event.isShiftDown() ? Difference::right : Difference::left);
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void step(int direction) {
        select(model.nextDifference(table.getSelectionModel().getSelectedIndex(), direction));
    }

    private void select(int index) {
        table.getSelectionModel().select(index);
        table.scrollTo(Math.max(0, index - Comparison.CONTEXT));
    }

    private void goTo(CompareModel.Side side, Function<Difference, @Nullable PortEvent> which) {
        Difference row = table.getSelectionModel().getSelectedItem();
        PortEvent event = row == null ? null : which.apply(row);
        Session session = side.session();
        if (event != null && session != null && workspace.sessions().contains(session)) {
            workspace.show(session);
            session.cursor().jump(event.record());
        } else if (event != null) {
            workspace.notice(side.title() + " is not open in a tab.");
        }
    }

    private static String mark(Kind kind) {
        return switch (kind) {
            case SAME -> "";
            case CHANGED -> "≠ changed";
            case MOVED -> "↔ moved";
            case MISSING -> "− missing";
            case ADDED -> "+ added";
        };
    }

    private static String text(@Nullable PortEvent event, Function<PortEvent, String> part) {
        return event == null ? "" : part.apply(event);
    }

    private static TableColumn<Difference, String> side(TableColumn<Difference, String> column, String style) {
        column.getStyleClass().add(style);
        return column;
    }

    private static TextField field(String id, String name, String prompt, StringProperty text) {
        TextField field = Widgets.named(new TextField(), id, name);
        field.setPromptText(prompt);
        field.textProperty().bindBidirectional(text);
        return field;
    }

    private static CheckBox check(String id, String text, BooleanProperty state) {
        CheckBox box = new CheckBox(text);
        box.setId(id);
        box.selectedProperty().bindBidirectional(state);
        return box;
    }
}
