package org.atomscope.desktop.edit;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Choices;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.edit.Slot;
import org.atomscope.model.record.ValueRange;
import org.controlsfx.control.textfield.TextFields;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The control that suits each kind of value. Enter commits; a value that is refused stays to be put right. */
final class ValueEditors {
    private static final int SUGGESTIONS = 8;

    private final Workspace workspace;
    private final Supplier<List<String>> uris;

    ValueEditors(Workspace workspace, Supplier<List<String>> uris) {
        this.workspace = workspace;
        this.uris = uris;
    }

    /** The control that should get the focus has the class {@code takes-focus}. */
    Node of(Slot slot, Consumer<String> commit) {
        List<String> labels = slot.range().scalePoints().stream()
                .map(ValueRange.ScalePoint::label)
                .toList();
        return switch (slot.editor()) {
            case CHOICE -> choice(labels, slot.text(), Function.identity(), commit);
            case BOOL -> choice(List.of("true", "false"), slot.text(), Function.identity(), commit);
            case INTEGER, REAL -> number(slot, commit);
            case URI -> uri(slot.text(), commit);
            case PATH -> path(slot.text(), commit);
            default -> field(slot.text(), commit);
        };
    }

    /** A list that opens at once. Choosing with the mouse or with Enter commits. */
    static <T> Node choice(List<T> items, T value, Function<T, String> name, Consumer<T> commit) {
        ComboBox<T> box = Choices.box(items, name);
        box.setValue(value);
        box.setMaxWidth(Double.MAX_VALUE);
        box.getStyleClass().add("takes-focus");
        box.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                box.setValue(value);
            }
        });
        box.setOnHidden(event -> Platform.runLater(() -> commit.accept(box.getValue())));
        box.focusedProperty().addListener((unused, before, focused) -> {
            if (focused) {
                Platform.runLater(box::show);
            }
        });
        return Widgets.named(box, "value-editor", "New value");
    }

    TextField uri(String text, Consumer<String> commit) {
        TextField field = field(text, commit);
        complete(field);
        return field;
    }

    /** Offers the known URIs that hold what has been typed, unless that is one of them. */
    void complete(TextField field) {
        List<String> known = uris.get();
        TextFields.bindAutoCompletion(field, request -> {
                    String typed = request.getUserText().strip();
                    String part = typed.toLowerCase(Locale.ROOT);
                    return typed.isEmpty() || known.contains(typed)
                            ? List.<String>of()
                            : known.stream()
                                    .filter(uri -> uri.toLowerCase(Locale.ROOT).contains(part))
                                    .limit(SUGGESTIONS)
                                    .toList();
                })
                .setPrefWidth(420);
    }

    private Node path(String text, Consumer<String> commit) {
        Button browse = Widgets.iconButton(Feather.FOLDER, "Choose a file", () -> {
            Path file = workspace.chooseFile("Choose a file");
            if (file != null) {
                commit.accept(file.toAbsolutePath().toString());
            }
        });
        return Widgets.row(field(text, commit), browse);
    }

    /** Up and Down step it. A number with bounds has a slider too. */
    private static Node number(Slot slot, Consumer<String> commit) {
        ValueRange range = slot.range();
        boolean whole = slot.editor() == Slot.Editor.INTEGER;
        boolean bounded = Double.isFinite(range.maximum() - range.minimum()) && range.minimum() < range.maximum();
        TextField field = field(slot.text(), commit);
        BigDecimal step = whole || !bounded
                ? BigDecimal.ONE
                : BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(range.maximum() - range.minimum())) - 2);
        field.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.UP || event.getCode() == KeyCode.DOWN) {
                event.consume();
                add(field, event.getCode() == KeyCode.UP ? step : step.negate());
            }
        });
        Label meaning = Widgets.label("", "muted");
        meaning.setMinWidth(Region.USE_PREF_SIZE);
        meaning.textProperty().bind(field.textProperty().map(text -> meaning(text, range)));
        if (!bounded) {
            return Widgets.row(field, meaning);
        }
        field.setPrefWidth(80);
        field.setMinWidth(60);
        HBox.setHgrow(field, Priority.NEVER);
        return Widgets.row(field, slider(field, range, step, commit), meaning);
    }

    private static Slider slider(TextField field, ValueRange range, BigDecimal step, Consumer<String> commit) {
        Slider slider = new Slider(range.minimum(), range.maximum(), range.minimum());
        slider.setFocusTraversable(false);
        slider.getStyleClass().add("small");
        slider.setAccessibleText("New value");
        Widgets.watch(
                () -> {
                    BigDecimal typed = decimal(field.getText());
                    if (typed != null && !slider.isPressed()) {
                        slider.setValue(typed.doubleValue());
                    }
                },
                field.textProperty());
        slider.valueProperty().addListener((unused, before, now) -> {
            if (slider.isPressed()) {
                BigDecimal steps = BigDecimal.valueOf(Math.round(now.doubleValue() / step.doubleValue()));
                field.setText(steps.multiply(step).stripTrailingZeros().toPlainString());
            }
        });
        slider.addEventHandler(MouseEvent.MOUSE_RELEASED, event -> commit.accept(field.getText()));
        return slider;
    }

    /** The name of a number, if it has one, else its unit. */
    static String meaning(String text, ValueRange range) {
        BigDecimal number = decimal(text);
        return Text.printable(range.scalePoints().stream()
                .filter(point -> number != null && (float) point.value() == number.floatValue())
                .map(ValueRange.ScalePoint::label)
                .findFirst()
                .orElse(range.unit()));
    }

    private static void add(TextField field, BigDecimal step) {
        BigDecimal number = decimal(field.getText());
        if (number != null) {
            field.setText(number.add(step).stripTrailingZeros().toPlainString());
            field.selectAll();
        }
    }

    private static @Nullable BigDecimal decimal(String text) {
        return text.strip().matches("[+-]?\\d+(\\.\\d*)?([eE][+-]?\\d{1,3})?") ? new BigDecimal(text.strip()) : null;
    }

    private static TextField field(String text, Consumer<String> commit) {
        TextField field = Widgets.named(new TextField(text), "value-editor", "New value");
        field.getStyleClass().add("takes-focus");
        field.setOnAction(event -> {
            event.consume();
            commit.accept(field.getText());
        });
        HBox.setHgrow(field, Priority.ALWAYS);
        return field;
    }
}
