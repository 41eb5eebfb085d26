package org.atomscope.desktop.widget;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeTableCell;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableRow;
import javafx.scene.control.TreeTableView;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** A tree with columns that is updated in place, so that what the user opened and selected stays so. */
public class Outline<T extends Branch<T>> extends TreeTableView<T> {
    public static final double ROW_HEIGHT = 22;

    private static final int MAX_CHOICES = 2000;

    private final Map<String, Boolean> choices;
    private final Item top = new Item("");
    private final ReadOnlyObjectWrapper<@Nullable T> selected = new ReadOnlyObjectWrapper<>();
    private boolean updating;

    public Outline(String hint) {
        this(hint, new HashMap<>());
    }

    /** @param choices is where it notes which lines the user has opened or closed */
    public Outline(String hint, Map<String, Boolean> choices) {
        this.choices = choices;
        setRoot(top);
        setShowRoot(false);
        top.setExpanded(true);
        setFixedCellSize(ROW_HEIGHT);
        setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_SUBSEQUENT_COLUMNS);
        setPlaceholder(Widgets.placeholder(hint));
        getStyleClass().add("takes-focus");
        getSelectionModel().selectedItemProperty().addListener((unused, before, now) -> publishSelection());
    }

    /** The selected line, with its present value. */
    public final ReadOnlyObjectProperty<@Nullable T> selectedLine() {
        return selected.getReadOnlyProperty();
    }

    public final void showLines(List<T> lines) {
        TreeItem<T> before = getSelectionModel().getSelectedItem();
        updating = true;
        top.fill(lines);
        int row = before == null ? -1 : getRow(before);
        if (row < 0) {
            getSelectionModel().clearSelection();
        } else if (getSelectionModel().getSelectedItem() != before) {
            getSelectionModel().select(row);
        }
        updating = false;
        publishSelection();
    }

    /** Selects the innermost line that passes a test which its parents pass too. */
    public final void reveal(Predicate<T> test) {
        TreeItem<T> found = top;
        while (true) {
            Optional<TreeItem<T>> inner = found.getChildren().stream()
                    .filter(item -> test.test(item.getValue()))
                    .findFirst();
            if (inner.isEmpty()) {
                break;
            }
            found = inner.get();
            found.setExpanded(!found.isLeaf());
        }
        if (found != top && found != getSelectionModel().getSelectedItem()) {
            getSelectionModel().select(found);
            scrollTo(Math.max(0, getRow(found) - 2));
        }
    }

    /** Adds a column of text. */
    public final TreeTableColumn<T, T> addColumn(String title, double width, Function<T, String> text) {
        return addColumn(title, width, text, (cell, line) -> {});
    }

    /** Adds a column whose cells are also given icons or styles, anew for each line. */
    public final TreeTableColumn<T, T> addColumn(
            String title, double width, Function<T, String> text, BiConsumer<Labeled, T> decorate) {
        TreeTableColumn<T, T> column = new TreeTableColumn<>(title);
        column.setPrefWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        column.setCellValueFactory(cell -> cell.getValue().valueProperty());
        column.setCellFactory(unused -> new TreeTableCell<>() {
            @Override
            protected void updateItem(@Nullable T line, boolean empty) {
                super.updateItem(line, empty);
                setText(line == null ? null : text.apply(line));
                if (line == null) {
                    setGraphic(null);
                } else {
                    decorate.accept(this, line);
                }
            }
        });
        getColumns().add(column);
        return column;
    }

    /** Calls back for Enter on a line, and for a double click. */
    public final void onActivate(Consumer<T> action) {
        Widgets.onActivate(this, () -> {
            T line = selected.get();
            if (line != null) {
                action.accept(line);
            }
        });
    }

    /** Calls back when the user selects a line, or clicks the selected one; not when a line only gets a new value. */
    public final void onChoose(Consumer<T> action) {
        Runnable choose = () ->
                Optional.ofNullable(selected.get()).filter(line -> !updating).ifPresent(action);
        getSelectionModel().selectedItemProperty().addListener((unused, before, now) -> choose.run());
        addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            for (Node at = event.getPickResult().getIntersectedNode(); at != null; at = at.getParent()) {
                if (at instanceof TreeTableRow<?> row && row.isSelected()) {
                    choose.run();
                }
            }
        });
    }

    private void publishSelection() {
        TreeItem<T> item = getSelectionModel().getSelectedItem();
        if (!updating) {
            selected.set(item == null ? null : item.getValue());
        }
    }

    private final class Item extends TreeItem<T> {
        private final String path;

        Item(String path) {
            this.path = path;
            // Cells follow the value by themselves. Told of it, the tree would empty them all, and an editor lose the
            // focus.
            addEventHandler(TreeItem.<T>valueChangedEvent(), TreeModificationEvent::consume);
            expandedProperty().addListener((unused, before, open) -> {
                if (!updating && getValue() != null) {
                    if (choices.size() > MAX_CHOICES) {
                        choices.clear();
                    }
                    choices.put(path, open);
                    if (open) {
                        updating = true;
                        fill(getValue().children());
                        updating = false;
                    }
                }
            });
        }

        @Override
        public boolean isLeaf() {
            return getValue() != null && !getValue().hasChildren();
        }

        void fill(List<T> lines) {
            Map<String, Item> old = new HashMap<>();
            getChildren().forEach(child -> old.put(((Item) child).path, (Item) child));
            List<TreeItem<T>> items = new ArrayList<>();
            for (T line : lines) {
                // A line that gains or loses its children needs a new row, with or without an arrow.
                String below = path + (line.hasChildren() ? "/+" : "/") + line.key();
                Item item = Objects.requireNonNullElseGet(old.remove(below), () -> new Item(below));
                item.setValue(line);
                item.setExpanded(line.hasChildren() && choices.getOrDefault(below, line.startsOpen()));
                if (item.isExpanded()) {
                    item.fill(line.children());
                }
                items.add(item);
            }
            // Lines that stay are left in place, so that a click or an editor in one is not disturbed.
            getChildren().retainAll(Set.copyOf(items));
            if (getChildren().isEmpty()) {
                getChildren().setAll(items);
            }
            for (int i = 0; i < items.size(); i++) {
                if (i == getChildren().size() || getChildren().get(i) != items.get(i)) {
                    getChildren().remove(items.get(i));
                    getChildren().add(i, items.get(i));
                }
            }
        }
    }
}
