package org.atomscope.desktop.edit;

import java.util.List;
import java.util.Locale;
import javafx.beans.binding.ObjectExpression;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import org.atomscope.capture.edit.Target;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Choices;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.edit.Template;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;

/** Asks for the port of a new event, and for the message to start from. */
final class InsertDialog {
    private InsertDialog() {}

    static void show(Workspace workspace, Session session, Runnable inserted) {
        Catalog catalog = session.capture().catalog();
        List<Target> inputs = catalog.instances().stream()
                .flatMap(each -> Target.inputs(each).stream())
                .toList();
        if (inputs.isEmpty() || session.cursor().record() < 0) {
            workspace.error("No plugin in this capture has an input that takes messages.");
            return;
        }
        GridPane form = Choices.form();
        ComboBox<Target> port = Choices.add(
                form,
                "Port",
                "insert-port",
                Choices.box(
                        inputs,
                        each -> Names.of(each.instance(), catalog) + " → "
                                + each.instance().portName(each.port())));
        Row row = session.row().get();
        if (row != null) {
            Target own = Target.of(row.record());
            port.setValue(inputs.stream()
                    .filter(each -> inputs.contains(own)
                            ? each.equals(own)
                            : each.instance().equals(row.record().instance()))
                    .findFirst()
                    .orElse(inputs.get(0)));
        }
        TextField search = Choices.add(form, "Message", "insert-search", new TextField());
        search.setPromptText("Type to search");
        search.getStyleClass().add("takes-focus");
        ListView<Template> templates = Choices.add(form, "", "insert-templates", templateList(search));
        Widgets.watch(
                () -> {
                    String part = search.getText().strip().toLowerCase(Locale.ROOT);
                    templates
                            .getItems()
                            .setAll(port.getValue().templates().stream()
                                    .filter(each ->
                                            each.name().toLowerCase(Locale.ROOT).contains(part))
                                    .toList());
                    templates.getSelectionModel().selectFirst();
                },
                port.valueProperty(),
                search.textProperty());
        ObjectExpression<Template> chosen = templates.getSelectionModel().selectedItemProperty();
        Dialog<ButtonType> dialog =
                Dialogs.form(workspace.window(), "Insert an event", form, "Insert", chosen.isNotNull());
        Widgets.onActivate(templates, () -> {
            if (chosen.get() != null) {
                dialog.setResult(ButtonType.OK);
            }
        });
        Dialogs.show(dialog, () -> {
            EditModel.of(session).insert(port.getValue(), chosen.get().atom());
            inserted.run();
        });
    }

    /** Up and Down in the search field move through it. */
    private static ListView<Template> templateList(TextField search) {
        ListView<Template> list = new ListView<>();
        list.setAccessibleText("Messages to start from");
        list.setPrefHeight(260);
        list.setFixedCellSize(26);
        list.setPlaceholder(Widgets.placeholder("No message has that in its name."));
        list.setCellFactory(unused -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable Template template, boolean empty) {
                super.updateItem(template, empty);
                setText(template == null ? null : Text.printable(template.name()));
            }
        });
        search.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.UP || event.getCode() == KeyCode.DOWN) {
                list.fireEvent(event.copyFor(list, list));
                event.consume();
            }
        });
        return list;
    }
}
