package org.atomscope.desktop.live;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.atomscope.desktop.widget.Numbers;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.internal.FileNames;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Shows a setting's value in its line of the tree, and takes a new one. What the user is in the middle of stays. */
final class SettingEditor extends HBox {
    private static final double NUMBER_WIDTH = 76;
    private static final double KEY_STEP = 0.02;

    private final Setting setting;
    private final Setter setter;
    private final TextField field = new TextField();
    private final Runnable display;
    private @Nullable LiveValue shown;
    private double number = Double.NaN;
    private String text = "";
    private boolean displaying;
    private boolean typing;

    /** @param chooseFile gives null if the user cancels */
    SettingEditor(Setting setting, String name, Setter setter, Supplier<@Nullable Path> chooseFile) {
        this.setting = setting;
        this.setter = setter;
        getStyleClass().add("setting");
        setId("set-" + Prefixes.localName(setting.path().key()));
        setMinWidth(0);
        display = switch (setting.kind()) {
            case SWITCH -> checkBox();
            case CHOICE -> choice();
            case NUMBER -> setting.isBounded() ? slider() : field();
            case TEXT -> field();
            case FILE -> file(chooseFile);
        };
        getChildren().forEach(control -> control.setAccessibleText(name));
        redisplay();
    }

    /** Whether the user has typed something that is not yet sent. */
    boolean isTyping() {
        return typing;
    }

    Setting setting() {
        return setting;
    }

    void show(@Nullable LiveValue value) {
        if (!Objects.equals(value, shown)) {
            shown = value;
            Atom atom = value == null ? null : value.atom();
            number = value != null && atom == null ? value.number() : Numbers.of(atom);
            text = atom instanceof TextAtom plain
                    ? plain.text()
                    : atom instanceof UridAtom urid ? Objects.requireNonNullElse(urid.uri(), "") : "";
            redisplay();
        }
    }

    /** For Enter on its line. */
    void activate() {
        Node control = getChildren().get(getChildren().size() - 1);
        control.requestFocus();
        if (control instanceof ButtonBase button) {
            button.fire();
        }
    }

    private void redisplay() {
        displaying = true;
        display.run();
        displaying = false;
    }

    private void set(double value) {
        number = value;
        setter.set(setting, value);
        redisplay();
    }

    private void set(String value) {
        text = value;
        setter.set(setting, value);
        redisplay();
    }

    private Runnable checkBox() {
        CheckBox box = new CheckBox();
        box.setOnAction(event -> set(box.isSelected() ? 1 : 0));
        getChildren().add(box);
        return () -> {
            box.setSelected(number > 0);
            box.setText(Double.isNaN(number) ? "not set" : number > 0 ? "on" : "off");
        };
    }

    private Runnable choice() {
        MenuButton button = new MenuButton();
        button.setMnemonicParsing(false);
        button.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(button, Priority.ALWAYS);
        setting.range().scalePoints().stream()
                .sorted(Comparator.comparingDouble(ValueRange.ScalePoint::value))
                .forEach(point -> {
                    MenuItem item = new MenuItem(Text.printable(point.label()));
                    item.setMnemonicParsing(false);
                    item.setOnAction(event -> set(point.value()));
                    button.getItems().add(item);
                });
        getChildren().add(button);
        return () -> button.setText(Double.isNaN(number) ? "not set" : setting.text(number));
    }

    private Runnable slider() {
        Slider slider = new Slider(0, 1, 0);
        slider.setBlockIncrement(Math.max(
                KEY_STEP,
                (setting.traits() & Port.INTEGER) == 0
                        ? 0
                        : setting.position(setting.range().minimum() + 1)));
        slider.setMinWidth(0);
        HBox.setHgrow(slider, Priority.ALWAYS);
        slider.valueProperty().addListener((unused, before, now) -> {
            if (!displaying && setting.valueAt(now.doubleValue()) != number) {
                set(setting.valueAt(now.doubleValue()));
            }
        });
        getChildren().add(slider);
        Runnable showNumber = field();
        HBox.setHgrow(field, Priority.NEVER);
        field.setMinWidth(NUMBER_WIDTH);
        field.setPrefWidth(NUMBER_WIDTH);
        return () -> {
            showNumber.run();
            if (!slider.isValueChanging() && Double.isFinite(number) && setting.valueAt(slider.getValue()) != number) {
                slider.setValue(setting.position(number));
            }
        };
    }

    private Runnable field() {
        field.setPromptText("not set");
        field.setMinWidth(0);
        HBox.setHgrow(field, Priority.ALWAYS);
        field.textProperty().addListener((unused, before, now) -> typing = !displaying);
        field.setOnAction(event -> commit());
        field.focusedProperty().addListener((unused, before, focused) -> {
            if (focused) {
                Platform.runLater(field::selectAll);
            } else {
                revert();
            }
        });
        field.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                revert();
            }
        });
        getChildren().add(field);
        return () -> {
            String now = setting.kind() == Setting.Kind.NUMBER
                    ? (Double.isNaN(number) ? "" : setting.text(number))
                    : setting.kind() == Setting.Kind.FILE && !field.isFocused() ? FileNames.of(text) : text;
            if (!typing && !now.equals(field.getText())) {
                field.setText(now);
            }
        };
    }

    private Runnable file(Supplier<@Nullable Path> chooseFile) {
        Runnable showName = field();
        field.focusedProperty().addListener((unused, before, now) -> redisplay());
        getChildren()
                .add(Widgets.iconButton(
                        Feather.FOLDER,
                        "Choose a file",
                        () -> Optional.ofNullable(chooseFile.get())
                                .ifPresent(file -> set(file.toAbsolutePath().toString()))));
        setOnDragOver(event -> event.acceptTransferModes(
                event.getDragboard().hasFiles() ? new TransferMode[] {TransferMode.COPY} : TransferMode.NONE));
        setOnDragDropped(event -> {
            event.getDragboard().getFiles().stream().findFirst().ifPresent(file -> set(file.getAbsolutePath()));
            event.setDropCompleted(true);
            event.consume();
        });
        return showName;
    }

    private void commit() {
        double value = setting.parse(field.getText());
        boolean wrong = setting.kind() == Setting.Kind.NUMBER && Double.isNaN(value);
        Widgets.flag(field, "danger", wrong);
        if (wrong) {
            return;
        }
        typing = false;
        if (setting.kind() == Setting.Kind.NUMBER) {
            set(value);
        } else {
            set(field.getText());
        }
        field.selectAll();
    }

    private void revert() {
        typing = false;
        Widgets.flag(field, "danger", false);
        redisplay();
    }
}
