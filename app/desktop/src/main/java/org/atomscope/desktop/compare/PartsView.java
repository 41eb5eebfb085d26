package org.atomscope.desktop.compare;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableRow;
import javafx.scene.control.TreeTableView;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.diff.DiffNode;
import org.jspecify.annotations.Nullable;

/** The two atoms of one row, side by side, opened as far as the parts that differ. */
final class PartsView extends TreeTableView<DiffNode> {
    PartsView(String leftTitle, String rightTitle) {
        Widgets.named(this, "compare-parts", "The parts of the selected pair of events");
        getColumns()
                .setAll(List.of(
                        column("Part", 240, node -> (node.differs() ? "≠ " : "") + node.name(), ""),
                        column(leftTitle, 420, DiffNode::left, "left-side"),
                        column(rightTitle, 420, DiffNode::right, "right-side")));
        setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        setFixedCellSize(24);
        setPlaceholder(Widgets.placeholder("Select a row above to see its two atoms part by part."));
        setRowFactory(unused -> new TreeTableRow<>() {
            @Override
            protected void updateItem(@Nullable DiffNode node, boolean empty) {
                super.updateItem(node, empty);
                Widgets.flag(
                        this,
                        "differs",
                        node != null
                                && node.differs()
                                && node.children().stream().noneMatch(DiffNode::differs));
            }
        });
    }

    void show(@Nullable DiffNode root) {
        setRoot(root == null ? null : item(root));
        if (root == null) {
            return;
        }
        TreeItem<DiffNode> first = getRoot();
        first.setExpanded(true);
        for (int row = 0; row < getExpandedItemCount(); row++) {
            if (getTreeItem(row).getValue().differs() && !getTreeItem(row).isExpanded()) {
                scrollTo(Math.max(0, row - 4));
                return;
            }
        }
    }

    private static TreeItem<DiffNode> item(DiffNode node) {
        TreeItem<DiffNode> item = new TreeItem<>(node);
        node.children().forEach(child -> item.getChildren().add(item(child)));
        item.setExpanded(node.differs() && !node.children().isEmpty());
        return item;
    }

    private static TreeTableColumn<DiffNode, String> column(
            String title, double width, Function<DiffNode, @Nullable String> text, String style) {
        TreeTableColumn<DiffNode, String> column = new TreeTableColumn<>(title);
        column.setCellValueFactory(cell -> new ReadOnlyStringWrapper(Text.printable(
                Objects.requireNonNullElse(text.apply(cell.getValue().getValue()), "(absent)"))));
        column.setPrefWidth(width);
        column.setSortable(false);
        column.getStyleClass().add(style);
        return column;
    }
}
