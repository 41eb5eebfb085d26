package org.atomscope.desktop.widget;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Window;

/** Dialogs in the window's theme. */
public final class Dialogs {
    private Dialogs() {}

    /** A dialog with Cancel and one button, which is disabled while a condition does not hold. */
    public static Dialog<ButtonType> form(
            Window owner, String title, Node content, String verb, ObservableValue<Boolean> ready) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(owner);
        dialog.setTitle(title);
        dialog.setResizable(true);
        ButtonType go = new ButtonType(verb, ButtonBar.ButtonData.OK_DONE);
        DialogPane pane = dialog.getDialogPane();
        content.getStyleClass().add("form");
        pane.setContent(content);
        pane.getButtonTypes().addAll(ButtonType.CANCEL, go);
        pane.lookupButton(go).disableProperty().bind(ready.map(value -> !value));
        dialog.setOnShown(
                event -> Platform.runLater(() -> Objects.requireNonNullElse(content.lookup(".takes-focus"), content)
                        .requestFocus()));
        return dialog;
    }

    /** Presses the button of a form, if it is enabled. */
    public static void accept(Dialog<ButtonType> dialog) {
        DialogPane pane = dialog.getDialogPane();
        ((Button) pane.lookupButton(pane.getButtonTypes().get(1))).fire();
    }

    /** Shows a form, and runs an action unless it is cancelled. */
    public static void show(Dialog<ButtonType> dialog, Runnable accepted) {
        dialog.setOnHidden(event -> {
            if (dialog.getResult() != null && dialog.getResult().getButtonData() == ButtonBar.ButtonData.OK_DONE) {
                accepted.run();
            }
        });
        dialog.show();
    }

    /**
     * Asks for one line of text.
     *
     * @param check gives what is wrong with a text, or an empty string
     */
    public static void ask(
            Window owner,
            String title,
            String prompt,
            String initial,
            UnaryOperator<String> check,
            Consumer<String> then) {
        TextField field = Widgets.named(new TextField(initial), "answer", prompt);
        field.getStyleClass().add("takes-focus");
        field.setPrefColumnCount(34);
        ObservableValue<String> problem = field.textProperty().map(check);
        Label remark = Widgets.label("", "severity-error");
        remark.textProperty().bind(field.textProperty().map(text -> text.isBlank() ? "" : check.apply(text)));
        VBox content = new VBox(Widgets.paragraph(prompt), field, remark);
        show(
                form(owner, title, content, "OK", problem.map(String::isEmpty)),
                () -> then.accept(field.getText().strip()));
    }

    /** Waits for one of the choices, the last of which is the default. Empty if the user cancels. */
    public static String choose(Window owner, String title, String question, String... choices) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(owner);
        dialog.setTitle(title);
        Label text = Widgets.paragraph(question);
        text.setPrefWidth(440);
        dialog.getDialogPane().setContent(text);
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CANCEL);
        for (int i = 0; i < choices.length; i++) {
            ButtonBar.ButtonData role =
                    i == choices.length - 1 ? ButtonBar.ButtonData.OK_DONE : ButtonBar.ButtonData.LEFT;
            dialog.getDialogPane().getButtonTypes().add(new ButtonType(choices[i], role));
        }
        return dialog.showAndWait()
                .filter(answer -> !answer.equals(ButtonType.CANCEL))
                .map(ButtonType::getText)
                .orElse("");
    }
}
