package org.atomscope.desktop.edit;

import java.util.Locale;
import java.util.Objects;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.atomscope.desktop.widget.Widgets;

/** An atom as Turtle or as hex bytes. What is typed is applied on Ctrl+Enter, or when the focus leaves. */
final class TextEditor extends TextArea {
    private static final KeyCombination APPLY = KeyCombination.keyCombination("Shortcut+Enter");

    private final EventDraft draft;
    private final EventDraft.Form form;
    private final BooleanProperty typed = new SimpleBooleanProperty();

    TextEditor(EventDraft draft, EventDraft.Form form) {
        this.draft = draft;
        this.form = form;
        getStyleClass().addAll("mono", "atom-text", "takes-focus");
        Widgets.named(
                this,
                "edit-" + form.name().toLowerCase(Locale.ROOT),
                form == EventDraft.Form.TURTLE ? "The atom as Turtle" : "The atom's bytes in hex");
        setPromptText("This atom is too large to change as text. Use the tree.");
        textProperty().addListener((unused, before, now) -> typed.set(true));
        focusedProperty().addListener((unused, before, focused) -> {
            if (!focused) {
                apply();
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        Widgets.watchWhileShown(this, this::load, draft.event());
    }

    /** Whether it holds text that has not been applied. */
    ObservableValue<Boolean> typed() {
        return typed;
    }

    void apply() {
        if (typed.get() && draft.setText(form, getText())) {
            load();
        }
    }

    private void press(KeyEvent event) {
        if (APPLY.match(event)) {
            event.consume();
            apply();
        } else if (event.getCode() == KeyCode.ESCAPE && typed.get()) {
            event.consume();
            load();
            draft.forgetProblem();
        } else if (event.getCode() == KeyCode.TAB && !event.isControlDown()) {
            // A text area moves the focus on only for Ctrl+Tab, which the tabs above it would take as well.
            event.consume();
            fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, event.isShiftDown(), true, false, false));
        }
    }

    private void load() {
        String text = draft.text(form);
        int caret = getCaretPosition();
        setEditable(text != null);
        setText(Objects.requireNonNullElse(text, ""));
        positionCaret(caret);
        typed.set(false);
    }
}
