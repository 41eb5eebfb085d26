package org.atomscope.desktop.send;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.desktop.edit.AtomForm;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Choices;
import org.atomscope.desktop.widget.Layouts;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.edit.Template;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A form for any atom, beside the messages that were sent. It lies below the list, so that replies can be watched. */
final class SendPane extends BorderPane {
    private final SendModel model;
    private final AtomForm form;

    SendPane(Workspace workspace, SendModel model) {
        this.model = model;
        ComboBox<Recipient> recipient = Widgets.named(Choices.box(List.of(), Recipient::name), "send-plugin", "Plugin");
        recipient.setItems(model.recipients());
        recipient.valueProperty().bindBidirectional(model.recipient());
        recipient.setPromptText("Choose a plugin");
        recipient.setMinWidth(80);
        recipient.setMaxWidth(330);
        ComboBox<Target> port = Widgets.named(Choices.box(List.of(), SendPane::portName), "send-port", "Port");
        port.setItems(model.ports());
        port.valueProperty().bindBidirectional(model.port());
        port.setMinWidth(70);
        Button send = Widgets.button("Send", this::send);
        send.setId("send");
        send.getStyleClass().add("accent");
        send.setTooltip(new Tooltip("Send it (Ctrl+Enter)"));
        send.disableProperty().bind(model.port().isNull());
        Label status = Widgets.label("", "muted");
        status.setId("send-status");
        status.setMinWidth(0);
        status.setPrefWidth(0);
        status.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(status, Priority.ALWAYS);
        status.textProperty().bind(model.status());
        model.status().addListener((unused, before, now) -> Widgets.explain(status, now));
        Button again = Widgets.iconButton(
                Feather.REFRESH_CW,
                "Look for running hosts again",
                () -> model.refresh(workspace.session().getValue()));

        form = new AtomForm(workspace, model.draft(), templates());

        SplitPane split = new SplitPane(form, history());
        Layouts.remember(split, workspace.settings(), "send", 0.68);
        setTop(Widgets.bar(send, Widgets.label("to"), recipient, port, again, status));
        getTop().getStyleClass().add("page-heading");
        setCenter(split);
        setMinSize(0, 0);
        setId("send-pane");
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && event.isShortcutDown()) {
                event.consume();
                send();
            }
        });
    }

    private void send() {
        if (form.commitTyped()) {
            model.send();
        }
    }

    private Node history() {
        ListView<PlacedEvent> list = Widgets.named(new ListView<>(model.history()), "send-history", "Sent messages");
        list.setFixedCellSize(Outline.ROW_HEIGHT);
        list.setPlaceholder(Widgets.placeholder(
                "What you send is kept here. A click takes it up, and Enter or a double click sends it again."));
        list.setCellFactory(unused -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable PlacedEvent event, boolean empty) {
                super.updateItem(event, empty);
                setPrefWidth(0);
                setText(event == null ? null : SendModel.summary(event));
            }
        });
        Supplier<Optional<PlacedEvent>> selected =
                () -> Optional.ofNullable(list.getSelectionModel().getSelectedItem());
        list.setOnMousePressed(event -> selected.get().ifPresent(model::use));
        Widgets.onActivate(
                list,
                () -> selected.get().ifPresent(event -> {
                    model.use(event);
                    model.send();
                }));
        return list;
    }

    private Node templates() {
        MenuButton button = Widgets.named(new MenuButton("Start from"), "send-template", "Start from a template");
        button.getStyleClass().add("flat");
        button.setMinWidth(USE_PREF_SIZE);
        Widgets.watch(
                () -> {
                    Target target = model.port().get();
                    button.getItems().clear();
                    for (Template template : target == null ? List.<Template>of() : target.templates()) {
                        button.getItems()
                                .add(Widgets.menuItem(Text.printable(template.name()), () -> model.use(template)));
                    }
                },
                model.port());
        return button;
    }

    private static String portName(Target target) {
        String symbol = target.instance().portName(target.port());
        return symbol.isEmpty() ? "The first port that takes it" : symbol;
    }
}
