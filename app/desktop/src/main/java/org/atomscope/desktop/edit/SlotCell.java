package org.atomscope.desktop.edit;

import java.util.Objects;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.TreeTableCell;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.atomscope.model.Text;
import org.atomscope.model.edit.Slot;
import org.jspecify.annotations.Nullable;

/** A cell of the atom's tree that turns into an editor. The editor applies its change itself. */
final class SlotCell extends TreeTableCell<Slot, Slot> {
    /** Makes the editor of one column. */
    interface Editors {
        /** Null if this cell cannot be changed. The editor runs {@code done} when its change was accepted. */
        @Nullable
        Node of(Slot slot, Runnable done);
    }

    private final Function<Slot, String> text;
    private final Editors editors;

    SlotCell(Function<Slot, String> text, Editors editors) {
        this.text = text;
        this.editors = editors;
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (isEditing() && event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                finish();
            }
        });
        // What an editor leaves of a key must not reach the table or the menus, but for F5 and its like.
        addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (isEditing()
                    && !event.isShortcutDown()
                    && event.getCode() != KeyCode.TAB
                    && !event.getCode().isFunctionKey()) {
                event.consume();
            }
        });
    }

    @Override
    public void startEdit() {
        Node editor = isEmpty() || isEditing() ? null : editors.of(getItem(), this::finish);
        if (editor == null) {
            return;
        }
        super.startEdit();
        if (isEditing()) {
            setText(null);
            setGraphic(editor);
            applyCss();
            Objects.requireNonNullElse(editor.lookup(".takes-focus"), editor).requestFocus();
        }
    }

    @Override
    public void cancelEdit() {
        super.cancelEdit();
        show();
    }

    @Override
    protected void updateItem(@Nullable Slot slot, boolean empty) {
        super.updateItem(slot, empty);
        if (!isEditing()) {
            show();
        }
    }

    private void finish() {
        getTreeTableView().requestFocus();
        cancelEdit();
    }

    private void show() {
        setGraphic(null);
        setText(isEmpty() || getItem() == null ? null : Text.printable(text.apply(getItem())));
    }
}
