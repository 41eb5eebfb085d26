package org.atomscope.desktop.references;

import java.util.List;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.css.PseudoClass;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.references.ReferenceRow.Kind;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Severity;
import org.jspecify.annotations.Nullable;

/** The table of blobs and their references. */
final class ReferencesView extends BorderPane {
    private static final PseudoClass HEADING = PseudoClass.getPseudoClass("heading");
    private static final PseudoClass SETTLED = PseudoClass.getPseudoClass("settled");
    private static final double ROW_HEIGHT = 24;

    private final TableView<ReferenceRow> table = new TableView<>();
    private final ReferencesModel model;
    private boolean showing;
    private String selectedKey = "";
    private int selectedIndex = -1;

    /** Calls back when the user has selected a row. */
    ReferencesView(ReferencesModel model, Runnable onSelect) {
        Runnable showHistory = () -> {
            onSelect.run();
            table.requestFocus();
        };
        this.model = model;
        Label summary = Widgets.named(Widgets.label("", "muted"), "references-summary", "Totals");
        CheckBox only = new CheckBox("Unreleased only");
        only.selectedProperty().bindBidirectional(model.unreleasedOnly());
        Hyperlink later = Widgets.link("", model::goToEnd);
        later.setId("later-leaks");
        setTop(Widgets.bar(summary, later, Widgets.spacer(), only));
        setCenter(Widgets.named(table, "references", "References as of the cursor"));
        getStylesheets().add(ReferencesPane.stylesheet());

        table.getStyleClass().add("takes-focus");
        table.setFixedCellSize(ROW_HEIGHT);
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.setPlaceholder(Widgets.placeholder("Blobs, type-0 events and heap pointers in messages are listed here"
                + " with their holders, from the record at which each is made."));
        table.getColumns().add(nameColumn());
        table.getColumns().add(Widgets.column("State", 92, ReferenceRow::state));
        table.getColumns().add(Widgets.column("Holder", 115, ReferenceRow::holder));
        table.getColumns().add(number(Widgets.column("Age", 66, ReferenceRow::age)));
        table.getColumns().add(number(Widgets.column("Size", 62, ReferenceRow::size)));
        table.setRowFactory(unused -> row(showHistory));
        table.setOnKeyPressed(event -> {
            ReferenceRow row = table.getSelectionModel().getSelectedItem();
            if (event.getCode() == KeyCode.ENTER && row != null) {
                model.goTo(row);
                event.consume();
            }
        });
        table.getSelectionModel().selectedItemProperty().addListener((unused, before, row) -> {
            if (!showing && row != null) {
                selectedKey = row.key();
                selectedIndex = table.getItems().indexOf(row);
                model.select(row);
                showHistory.run();
            }
        });
        Widgets.watchWhileShown(
                this,
                () -> {
                    summary.setText(
                            model.rereading().get()
                                    ? "Reading the capture up to here…"
                                    : model.holdings().get().summary());
                    long leaks = model.holdings().get().laterLeaks();
                    later.setText(Text.count(leaks, "leak") + " later: go to the end");
                    later.setVisible(leaks > 0);
                    show();
                },
                model.holdings(),
                model.selected(),
                model.rereading());
    }

    private void show() {
        showing = true;
        List<ReferenceRow> rows = model.holdings().get().rows();
        if (!table.getItems().equals(rows)) {
            table.getItems().setAll(rows);
        }
        ReferenceRow selected = model.selected().get();
        String key = selected == null ? "" : selected.key();
        int index = rows.stream().map(ReferenceRow::key).toList().indexOf(key);
        if (index < 0) {
            table.getSelectionModel().clearSelection();
        } else if (index != table.getSelectionModel().getSelectedIndex()) {
            table.getSelectionModel().clearAndSelect(index);
        }
        if (index >= 0 && (!key.equals(selectedKey) || index != selectedIndex)) {
            table.scrollTo(Math.max(0, index - 2));
        }
        selectedKey = key;
        selectedIndex = index;
        showing = false;
    }

    private TableRow<ReferenceRow> row(Runnable showHistory) {
        TableRow<ReferenceRow> row = new TableRow<>();
        row.itemProperty().addListener((unused, before, item) -> {
            boolean isReference = item != null && item.kind() == Kind.REFERENCE;
            row.pseudoClassStateChanged(HEADING, item != null && !isReference);
            row.pseudoClassStateChanged(
                    SETTLED,
                    isReference
                            && item.severity() == null
                            && !item.reference().state().isUnreleased());
        });
        row.setOnMouseClicked(event -> {
            if (row.getItem() != null) {
                showHistory.run();
                if (event.getClickCount() == 2) {
                    model.goTo(row.getItem());
                }
            }
        });
        return row;
    }

    private static TableColumn<ReferenceRow, ReferenceRow> nameColumn() {
        TableColumn<ReferenceRow, ReferenceRow> column = new TableColumn<>("Reference");
        column.setPrefWidth(260);
        column.setSortable(false);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        column.setCellFactory(unused -> new NameCell());
        return column;
    }

    private static TableColumn<ReferenceRow, String> number(TableColumn<ReferenceRow, String> column) {
        column.getStyleClass().add("number");
        return column;
    }

    private static final class NameCell extends TableCell<ReferenceRow, ReferenceRow> {
        private static final PseudoClass INDENTED = PseudoClass.getPseudoClass("indented");

        private final Tooltip tooltip = new Tooltip();

        @Override
        protected void updateItem(@Nullable ReferenceRow row, boolean empty) {
            super.updateItem(row, empty);
            Severity severity = row == null ? null : row.severity();
            setText(row == null ? null : row.name());
            tooltip.setText(getText());
            setGraphic(severity == null ? null : Widgets.icon(severity));
            setTooltip(row == null ? null : tooltip);
            pseudoClassStateChanged(INDENTED, row != null && row.kind() == Kind.REFERENCE);
        }
    }
}
