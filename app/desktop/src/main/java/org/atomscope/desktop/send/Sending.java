package org.atomscope.desktop.send;

import java.util.List;
import javafx.collections.FXCollections;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.desktop.edit.AtomForm;
import org.atomscope.desktop.edit.EditModel;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Choices;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.edit.Template;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The Send dialog. It stays open, so that a message can be changed and sent again while the recording is watched. */
public final class Sending {
    private Sending() {}

    public static void install(Workspace workspace) {
        workspace.add(new Command(Command.Heading.REPLAY, "Send to a Running Host…", () -> open(workspace))
                .shortcut("Shortcut+M")
                .in(Command.Place.ROW)
                .startsGroup());
    }

    private static void open(Workspace workspace) {
        Session session = workspace.session().getValue();
        Row row = session == null ? null : session.row().get();
        if (session == null || row == null || row.record().event() == null) {
            show(workspace, null);
        } else {
            EditModel.of(session).withEvent(event -> show(workspace, event));
        }
    }

    private static void show(Workspace workspace, @Nullable PlacedEvent start) {
        SendModel model = new SendModel(workspace.background(), workspace::temporaryFile, start);
        Dialog<ButtonType> dialog = Dialogs.form(
                workspace.window(),
                "Send to a running host",
                content(workspace, model),
                "Send",
                model.port().isNotNull());
        DialogPane pane = dialog.getDialogPane();
        ((Button) pane.lookupButton(ButtonType.CANCEL)).setText("Close");
        Node send = pane.lookupButton(pane.getButtonTypes().get(1));
        send.setId("send");
        send.addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            model.send();
        });
        dialog.initModality(Modality.NONE);
        dialog.show();
        model.refresh();
    }

    private static Node content(Workspace workspace, SendModel model) {
        GridPane form = Choices.form();
        ComboBox<SendModel.Destination> destination = Choices.box(List.of(), SendModel.Destination::name);
        destination.setItems(model.destinations());
        destination.valueProperty().bindBidirectional(model.destination());
        destination.setMaxWidth(Double.MAX_VALUE);
        destination.setPromptText("None is running");
        destination.getStyleClass().add("takes-focus");
        HBox.setHgrow(Widgets.named(destination, "send-plugin", "Plugin"), Priority.ALWAYS);
        Choices.add(
                form,
                "Plugin",
                "send-row",
                Widgets.row(destination, Widgets.iconButton(Feather.REFRESH_CW, "Look again", model::refresh)));
        ComboBox<Target> port = Choices.add(form, "Port", "send-port", Choices.box(List.of(), Sending::portName));
        port.setItems(model.ports());
        port.valueProperty().bindBidirectional(model.port());
        AtomForm atom = new AtomForm(workspace, model.draft(), templates(model));
        atom.setPrefSize(620, 300);
        atom.getStyleClass().add("framed");
        atom.disableProperty().bind(model.draft().event().isNull());
        VBox.setVgrow(atom, Priority.ALWAYS);
        Label status = Widgets.paragraph("", "muted");
        status.setId("send-status");
        status.textProperty().bind(model.status());
        status.setPrefWidth(620);
        status.setMinHeight(38);
        return new VBox(10, form, atom, status);
    }

    private static Node templates(SendModel model) {
        ComboBox<Template> box = Widgets.named(Choices.box(List.of(), Template::name), "send-template", "Start from");
        box.setPromptText("Start from…");
        box.setPrefWidth(220);
        box.itemsProperty()
                .bind(model.port()
                        .map(target -> FXCollections.observableArrayList(target.templates()))
                        .orElse(FXCollections.emptyObservableList()));
        box.valueProperty().addListener((unused, before, now) -> {
            if (now != null) {
                model.use(now);
            }
        });
        return box;
    }

    private static String portName(Target target) {
        String symbol = target.instance().portName(target.port());
        return symbol.isEmpty() ? "The first that takes it" : symbol;
    }
}
