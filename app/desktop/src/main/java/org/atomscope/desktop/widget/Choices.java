package org.atomscope.desktop.widget;

import java.util.List;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.util.StringConverter;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/** Controls that the dialogs for editing, replaying, sending and comparing share. */
public final class Choices {
    private Choices() {}

    /** A list to choose from, with its first item chosen. */
    public static <T> ComboBox<T> box(List<T> items, Function<T, String> name) {
        ComboBox<T> box = new ComboBox<>(FXCollections.observableArrayList(items));
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T item) {
                return item == null ? "" : Text.printable(name.apply(item));
            }

            @Override
            public T fromString(String text) {
                return box.getValue();
            }
        });
        box.getSelectionModel().selectFirst();
        return box;
    }

    /** Two columns: names, and the controls that {@link #add} puts beside them. */
    public static GridPane form() {
        GridPane form = new GridPane(12, 8);
        ColumnConstraints names = new ColumnConstraints();
        names.setMinWidth(Region.USE_PREF_SIZE);
        ColumnConstraints controls = new ColumnConstraints(200, 400, Double.MAX_VALUE);
        controls.setHgrow(Priority.ALWAYS);
        form.getColumnConstraints().addAll(names, controls);
        // A check box would take Enter for Space, and keep it from the dialog's default button.
        form.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && event.getTarget() instanceof CheckBox) {
                form.fireEvent(event.copyFor(form, form));
                event.consume();
            }
        });
        return form;
    }

    public static <N extends Region> N add(GridPane form, String name, String id, N control) {
        Label label = Widgets.label(name);
        label.setLabelFor(control);
        control.setMaxWidth(Double.MAX_VALUE);
        control.setId(id);
        if (!name.isEmpty()) {
            control.setAccessibleText(name);
        }
        form.addRow(form.getRowCount(), label, control);
        return control;
    }
}
