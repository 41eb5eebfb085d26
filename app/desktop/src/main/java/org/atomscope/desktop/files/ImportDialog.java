package org.atomscope.desktop.files;

import java.nio.file.Path;
import javafx.collections.FXCollections;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.TextArea;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.FileField;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.atom.Dialect;

/** Imports pasted text, or a file of raw bytes for which the dialect and the URIs must be given. */
final class ImportDialog {
    private final Workspace workspace;
    private final TextArea text = Widgets.named(new TextArea(), "import-text", "Text to import");
    private final ChoiceBox<String> dialect =
            new ChoiceBox<>(FXCollections.observableArrayList("Today's LV2", "The 2011 draft"));
    private final FileField file;
    private final FileField table;

    ImportDialog(Workspace workspace) {
        this.workspace = workspace;
        this.file = new FileField(workspace, "import-file", "Or a file, such as raw atom bytes");
        this.table = new FileField(workspace, "import-table", "A table of IDs and URIs (optional)");
    }

    void show() {
        text.setPromptText("Paste a hex dump from a debugger, JSON Lines, Turtle or the output of jalv -d");
        text.getStyleClass().addAll("mono", "takes-focus");
        text.setPrefSize(640, 240);
        text.disableProperty().bind(file.isGiven());
        VBox.setVgrow(text, Priority.ALWAYS);
        dialect.getSelectionModel().selectFirst();
        dialect.setAccessibleText("Dialect");
        VBox form = new VBox(text, file, table, Widgets.row(Widgets.label("Raw bytes are atoms of"), dialect));
        Dialogs.show(
                Dialogs.form(
                        workspace.window(),
                        "Import",
                        form,
                        "Import",
                        text.textProperty().isNotEmpty().or(file.isGiven())),
                this::start);
    }

    private void start() {
        ImportOptions options = ImportOptions.DEFAULT
                .withDialect(dialect.getSelectionModel().getSelectedIndex() == 0 ? null : Dialect.DRAFT)
                .withUriTable(table.path());
        Path chosen = file.path();
        String pasted = text.getText();
        workspace.openImport(
                chosen,
                warnings -> chosen == null
                        ? Inputs.paste(pasted, options.withWarnings(warnings))
                        : Inputs.asCapture(chosen, options.withWarnings(warnings)));
    }
}
