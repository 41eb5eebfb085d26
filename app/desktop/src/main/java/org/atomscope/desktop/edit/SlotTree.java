package org.atomscope.desktop.edit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.layout.StackPane;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.edit.AtomEditor;
import org.atomscope.model.edit.Slot;
import org.atomscope.model.edit.Slots;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** An atom as a tree whose keys, types and values are changed in place. */
final class SlotTree extends TreeTableView<Slot> {
    private static final int OPEN_DEPTH = 2;

    private final Workspace workspace;
    private final EventDraft draft;
    private final ValueEditors editors;
    private final TreeTableColumn<Slot, Slot> names;
    private final TreeTableColumn<Slot, Slot> types;
    private final TreeTableColumn<Slot, Slot> values;

    SlotTree(Workspace workspace, EventDraft draft, ValueEditors editors) {
        this.workspace = workspace;
        this.draft = draft;
        this.editors = editors;
        this.names = column("Name", 180, Slot::label, this::keyEditor);
        this.types = column("Type", 120, SlotTree::typeText, this::typeEditor);
        this.values = column("Value", 280, SlotTree::valueText, this::valueEditor);
        types.getStyleClass().add("type-column");
        getColumns().setAll(List.of(names, types, values));
        setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        setEditable(true);
        setFixedCellSize(24);
        getStyleClass().addAll("slots", "takes-focus");
        Widgets.named(this, "edit-tree", "The atom; Enter changes the selected value");
        editingCellProperty().addListener((unused, before, now) -> draft.forgetProblem());
        draft.event().addListener((unused, before, now) -> rebuild());
        rebuild();
    }

    /** Null while there is no event. */
    @Nullable
    Slot selected() {
        TreeItem<Slot> item = getSelectionModel().getSelectedItem();
        return item == null ? null : item.getValue();
    }

    /** Selects the atom at a path, or the nearest above it. */
    void select(List<Integer> path) {
        select(path, null);
    }

    void editValue() {
        Slot slot = selected();
        if (slot != null
                && slot.editor() == Slot.Editor.TEXT
                && slot.text().chars().anyMatch(Character::isISOControl)) {
            editLines(slot);
        } else {
            editIn(values);
        }
    }

    void editType() {
        editIn(types);
    }

    void editKey() {
        editIn(names);
    }

    private void editIn(TreeTableColumn<Slot, Slot> column) {
        requestFocus();
        applyCss();
        layout();
        edit(-1, null);
        edit(getSelectionModel().getSelectedIndex(), column);
    }

    /** A field of one line would lose line breaks. */
    private void editLines(Slot slot) {
        TextArea area = Widgets.named(new TextArea(slot.text()), "value-editor", "New value");
        area.getStyleClass().add("takes-focus");
        String shown = area.getText();
        Dialogs.show(
                Dialogs.form(
                        workspace.window(),
                        slot.label(),
                        new StackPane(area),
                        "Set",
                        area.textProperty().isNotEqualTo(shown)),
                () -> draft.set(slot, area.getText()));
    }

    private @Nullable Node valueEditor(Slot slot, Runnable done) {
        boolean lines = slot.text().chars().anyMatch(Character::isISOControl);
        return slot.editor() == Slot.Editor.NONE || lines
                ? null
                : editors.of(slot, text -> finishIf(() -> draft.set(slot, text), done));
    }

    private @Nullable Node typeEditor(Slot slot, Runnable done) {
        PlacedEvent event = draft.event().get();
        if (event == null || slot.field() != null) {
            return null;
        }
        Dialect dialect = slot.atom().dialect();
        return ValueEditors.choice(
                new AtomEditor(event.builder()).types(), slot.atom().type(), type -> typeName(type, dialect), type -> {
                    done.run();
                    if (type != slot.atom().type() || (slot.atom().damage() != null && type != AtomType.UNKNOWN)) {
                        draft.change((editor, root) -> editor.changeType(root, slot.path(), type));
                    }
                });
    }

    private @Nullable Node keyEditor(Slot slot, Runnable done) {
        PlacedEvent event = draft.event().get();
        String key = event == null || slot.field() != null ? null : AtomEditor.key(event.atom(), slot.path());
        return key == null
                ? null
                : editors.uri(
                        key,
                        text -> finishIf(
                                () -> draft.change((editor, root) -> editor.rename(root, slot.path(), text)), done));
    }

    private static void finishIf(BooleanSupplier accepted, Runnable done) {
        if (accepted.getAsBoolean()) {
            done.run();
        }
    }

    static String typeName(AtomType type, Dialect dialect) {
        String uri = type.uri(dialect);
        return uri != null ? Prefixes.localName(uri) : type == AtomType.NULL ? "Null" : "Unknown";
    }

    private static String typeText(Slot slot) {
        Atom atom = slot.atom();
        String uri = atom.typeUri();
        if (slot.field() != null) {
            return "";
        }
        return uri == null ? typeName(atom.type(), atom.dialect()) : Prefixes.localName(uri);
    }

    private static String valueText(Slot slot) {
        if (slot.editor() == Slot.Editor.NONE) {
            return Summaries.value(slot.atom());
        }
        if (slot.editor() != Slot.Editor.INTEGER && slot.editor() != Slot.Editor.REAL) {
            return Text.shorten(slot.text(), 400);
        }
        String meaning = ValueEditors.meaning(slot.text(), slot.range());
        boolean named = !meaning.equals(Text.printable(slot.range().unit()));
        return (slot.text() + " " + (named ? "(" + meaning + ")" : meaning)).stripTrailing();
    }

    /** Keeps the selection, and what was opened, at their places. */
    private void rebuild() {
        PlacedEvent event = draft.event().get();
        Slot before = selected();
        Set<List<Integer>> open = new HashSet<>();
        collectOpen(getRoot(), open);
        if (getEditingCell() != null) {
            requestFocus();
            edit(-1, null);
        }
        if (event == null) {
            setRoot(null);
            return;
        }
        Slots slots = new Slots(event.target().instance().description());
        setRoot(item(slots, slots.root(event.atom()), open));
        select(before == null ? List.of() : before.path(), before == null ? null : before.field());
    }

    private static void collectOpen(@Nullable TreeItem<Slot> item, Set<List<Integer>> open) {
        if (item != null && item.isExpanded()) {
            open.add(item.getValue().path());
            item.getChildren().forEach(child -> collectOpen(child, open));
        }
    }

    /** Children are made when their parent is first opened. */
    private static TreeItem<Slot> item(Slots slots, Slot slot, Set<List<Integer>> open) {
        List<Slot> children = slots.children(slot);
        TreeItem<Slot> item = new TreeItem<>(slot) {
            @Override
            public boolean isLeaf() {
                return children.isEmpty();
            }
        };
        item.expandedProperty().addListener((unused, before, now) -> {
            if (item.getChildren().isEmpty()) {
                item.getChildren()
                        .setAll(children.stream()
                                .map(child -> item(slots, child, open))
                                .toList());
            }
        });
        boolean small = slot.path().size() < OPEN_DEPTH && !(slot.atom() instanceof VectorAtom);
        item.setExpanded(!children.isEmpty() && (small || open.contains(slot.path())));
        return item;
    }

    private void select(List<Integer> path, Slot.@Nullable Part field) {
        TreeItem<Slot> item = getRoot();
        for (int depth = 1; item != null && depth <= path.size(); depth++) {
            item = child(item, path.subList(0, depth), depth == path.size() && field == Slot.Part.TIME ? field : null);
        }
        if (item != null) {
            getSelectionModel().select(field == null ? item : child(item, path, field));
            reveal(getSelectionModel().getSelectedIndex());
        }
    }

    /** Scrolls no further than it must. */
    private void reveal(int row) {
        if (lookup(".virtual-flow") instanceof VirtualFlow<?> flow && row >= 0) {
            layout();
            flow.scrollTo(row);
        }
    }

    /** The parent itself if it has no such child. */
    private static TreeItem<Slot> child(TreeItem<Slot> parent, List<Integer> path, Slot.@Nullable Part field) {
        parent.setExpanded(!parent.isLeaf());
        return parent.getChildren().stream()
                .filter(child ->
                        child.getValue().path().equals(path) && child.getValue().field() == field)
                .findFirst()
                .orElse(parent);
    }

    private static TreeTableColumn<Slot, Slot> column(
            String title, double width, Function<Slot, String> text, SlotCell.Editors editor) {
        TreeTableColumn<Slot, Slot> column = new TreeTableColumn<>(title);
        column.setPrefWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        column.setCellValueFactory(cell -> cell.getValue().valueProperty());
        column.setCellFactory(unused -> new SlotCell(text, editor));
        return column;
    }
}
