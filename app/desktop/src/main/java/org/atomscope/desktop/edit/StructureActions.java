package org.atomscope.desktop.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.desktop.widget.Choices;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.edit.AtomEditor;
import org.atomscope.model.edit.Slot;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** What can be done to the selected row of the tree, as buttons, a context menu and keys. */
final class StructureActions {
    private record Action(
            String name, String keys, @Nullable Ikon icon, Predicate<Slot> possible, Consumer<Slot> run) {}

    private final EventDraft draft;
    private final SlotTree tree;
    private final ValueEditors editors;
    private final List<Node> buttons = new ArrayList<>();

    StructureActions(EventDraft draft, SlotTree tree, ValueEditors editors) {

        this.draft = draft;
        this.tree = tree;
        this.editors = editors;
        tree.setContextMenu(new ContextMenu());
        List.of(
                        new Action(
                                "Change Value",
                                "Enter",
                                null,
                                slot -> slot.editor() != Slot.Editor.NONE,
                                slot -> tree.editValue()),
                        new Action(
                                "Change Type",
                                "Shift+Enter",
                                null,
                                slot -> slot.field() == null,
                                slot -> tree.editType()),
                        new Action("Change Key", "F2", null, this::isProperty, slot -> tree.editKey()),
                        new Action(
                                "Add",
                                "Insert",
                                Feather.PLUS,
                                slot -> isContainer(slot) || siblings(slot) > 0,
                                this::add),
                        new Action("Remove", "Delete", Feather.MINUS, slot -> siblings(slot) > 0, this::remove),
                        new Action(
                                "Move Up",
                                "Alt+Up",
                                Feather.ARROW_UP,
                                slot -> siblings(slot) > 0 && index(slot) > 0,
                                slot -> move(slot, -1)),
                        new Action(
                                "Move Down",
                                "Alt+Down",
                                Feather.ARROW_DOWN,
                                slot -> siblings(slot) > 0 && index(slot) < siblings(slot) - 1,
                                slot -> move(slot, 1)))
                .forEach(this::offer);
    }

    List<Node> buttons() {
        return buttons;
    }

    private void offer(Action action) {
        Runnable run = () -> {
            Slot slot = tree.selected();
            if (slot != null && action.possible().test(slot)) {
                action.run().accept(slot);
            }
        };
        KeyCombination keys = KeyCombination.keyCombination(action.keys());
        tree.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (tree.isFocused() && keys.match(event)) {
                event.consume();
                run.run();
            }
        });
        ObservableValue<Boolean> impossible = tree.getSelectionModel()
                .selectedItemProperty()
                .map(item -> !action.possible().test(item.getValue()))
                .orElse(true);
        // An accelerator would answer to its keys anywhere in the window.
        MenuItem item = new MenuItem(action.name() + " (" + action.keys() + ")");
        item.setOnAction(event -> run.run());
        item.disableProperty().bind(impossible);
        tree.getContextMenu().getItems().add(item);
        if (action.icon() != null) {
            Button button = Widgets.iconButton(action.icon(), item.getText(), run);
            button.setFocusTraversable(false);
            button.disableProperty().bind(impossible);
            buttons.add(button);
        }
    }

    /** To the end of a selected container, else after the selected row. */
    private void add(Slot slot) {
        boolean inside = isContainer(slot);
        List<Integer> container = inside ? slot.path() : parent(slot);
        int index = inside ? AtomEditor.memberCount(slot.atom()) : index(slot) + 1;
        PlacedEvent event = draft.event().get();
        if (event == null) {
            return;
        }
        Atom holder = AtomEditor.at(event.atom(), container);
        if (holder instanceof VectorAtom vector) {
            insert(container, index, "", vector.childType());
            return;
        }
        GridPane form = Choices.form();
        TextField key = new TextField();
        if (holder instanceof ObjectAtom) {
            editors.complete(Choices.add(form, "Key", "new-key", key));
            key.setPromptText("A URI, or a name such as patch:value");
        }
        ComboBox<AtomType> type = Choices.add(
                form,
                "Type",
                "new-type",
                Choices.box(
                        new AtomEditor(event.builder()).types(), each -> SlotTree.typeName(each, holder.dialect())));
        type.setValue(holder instanceof SequenceAtom ? AtomType.MIDI_EVENT : AtomType.FLOAT);
        (holder instanceof ObjectAtom ? key : type).getStyleClass().add("takes-focus");
        ObservableValue<Boolean> ready =
                key.textProperty().map(text -> !(holder instanceof ObjectAtom) || text.contains(":"));
        String title = holder instanceof ObjectAtom ? "Add a property" : "Add an element";
        Dialogs.show(
                Dialogs.form(tree.getScene().getWindow(), title, form, "Add", ready),
                () -> insert(container, index, key.getText(), type.getValue()));
    }

    private void insert(List<Integer> container, int index, String key, AtomType type) {
        if (draft.change((editor, root) -> editor.insert(root, container, index, key, editor.empty(type)))) {
            tree.select(child(container, index));
        }
    }

    private void remove(Slot slot) {
        int left = siblings(slot) - 1;
        if (draft.change((editor, root) -> editor.remove(root, slot.path()))) {
            tree.select(child(parent(slot), Math.min(index(slot), left - 1)));
        }
    }

    private void move(Slot slot, int by) {
        int to = index(slot) + by;
        if (draft.change((editor, root) -> editor.move(root, slot.path(), to))) {
            tree.select(child(parent(slot), to));
        }
    }

    /** Also for a field of one. */
    private static boolean isContainer(Slot slot) {
        return slot.field() != Slot.Part.TIME && AtomEditor.memberCount(slot.atom()) >= 0;
    }

    private boolean isProperty(Slot slot) {
        return holder(slot) instanceof ObjectAtom || holder(slot) instanceof PropertyAtom;
    }

    /** How many atoms share the slot's container, itself among them; 0 or less if it cannot leave that. */
    private int siblings(Slot slot) {
        Atom holder = holder(slot);
        return holder == null ? 0 : AtomEditor.memberCount(holder);
    }

    private @Nullable Atom holder(Slot slot) {
        TreeItem<Slot> item = tree.getSelectionModel().getSelectedItem();
        TreeItem<Slot> parent = item == null || slot.field() != null ? null : item.getParent();
        return parent == null ? null : parent.getValue().atom();
    }

    private static int index(Slot slot) {
        return slot.path().get(slot.path().size() - 1);
    }

    private static List<Integer> parent(Slot slot) {
        return slot.path().subList(0, slot.path().size() - 1);
    }

    private static List<Integer> child(List<Integer> path, int index) {
        return Stream.concat(path.stream(), Stream.of(index)).toList();
    }
}
