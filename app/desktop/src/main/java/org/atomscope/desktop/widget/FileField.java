package org.atomscope.desktop.widget;

import java.nio.file.Path;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.atomscope.desktop.session.Workspace;
import org.jspecify.annotations.Nullable;

/** The name of a file, typed or chosen. */
public final class FileField extends HBox {
    private final TextField name = new TextField();

    private final BooleanBinding given = name.textProperty().isNotEmpty();

    public FileField(Workspace workspace, String id, String prompt) {
        super(6);
        Widgets.named(name, id, prompt).setPromptText(prompt);
        setHgrow(name, Priority.ALWAYS);
        getChildren().addAll(name, Widgets.button("Choose…", () -> {
            Path chosen = workspace.chooseFile(prompt);
            if (chosen != null) {
                name.setText(chosen.toString());
            }
        }));
    }

    public BooleanBinding isGiven() {
        return given;
    }

    /** Null if none is given. */
    public @Nullable Path path() {
        String text = name.getText().strip();
        return text.isEmpty() ? null : Path.of(expand(text));
    }

    /** A path as it was typed, with the home folder in place of a leading tilde. */
    public static String expand(String typed) {
        String text = typed.strip();
        return text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text;
    }
}
