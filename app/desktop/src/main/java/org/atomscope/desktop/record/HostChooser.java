package org.atomscope.desktop.record;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogEvent;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.atomscope.capture.live.Hosts;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;

/** Lets the user pick one of the running hosts that have a tap or a probe in them. */
public final class HostChooser {
    private static final int REFRESH_MILLIS = 1000;

    private HostChooser() {}

    /** The title is also the text of the button. */
    public static void choose(Workspace workspace, String title, Consumer<Hosts.Host> then) {
        TableView<Hosts.Host> table = Widgets.table(
                "hosts",
                "Running hosts",
                "No host is ready. Launch one from here or with atomscope launch. For a host that is running already, choose Record > Install the Probe, and load that plugin in it.");
        table.getColumns().add(Widgets.column("Process", 80, host -> Long.toString(host.pid())));
        table.getColumns().add(Widgets.column("Host", 130, host -> Text.printable(host.name())));
        table.getColumns()
                .add(Widgets.column(
                        "Through",
                        160,
                        host -> (host.probe() ? "probe" : "tap") + (host.recording() ? ", being recorded" : "")));
        table.getColumns().add(Widgets.column("Plugins", 310, HostChooser::plugins));
        table.setPrefSize(700, 240);
        VBox.setVgrow(table, Priority.ALWAYS);
        TableView.TableViewSelectionModel<Hosts.Host> selection = table.getSelectionModel();
        VBox form = new VBox(table, Widgets.button("Launch a Host…", () -> HostDialog.launch(workspace)));
        Dialog<ButtonType> dialog = Dialogs.form(
                workspace.window(),
                title,
                form,
                title,
                selection.selectedItemProperty().isNotNull());
        Widgets.onActivate(table, () -> Dialogs.accept(dialog));
        Latest lister = new Latest(workspace.background());
        Runnable refresh = () -> lister.request(Hosts::list, hosts -> {
            Hosts.Host before = selection.getSelectedItem();
            if (!hosts.equals(table.getItems())) {
                table.getItems().setAll(hosts);
                selection.select(IntStream.range(0, hosts.size())
                        .filter(i -> before != null && hosts.get(i).pid() == before.pid())
                        .findFirst()
                        .orElse(0));
            }
        });
        Timeline ticks =
                new Timeline(new KeyFrame(javafx.util.Duration.millis(REFRESH_MILLIS), event -> refresh.run()));
        ticks.setCycleCount(Animation.INDEFINITE);
        ticks.play();
        refresh.run();
        dialog.addEventHandler(DialogEvent.DIALOG_HIDING, event -> {
            ticks.stop();
            lister.close();
        });
        Dialogs.show(dialog, () -> then.accept(selection.getSelectedItem()));
    }

    private static String plugins(Hosts.Host host) {
        return host.plugins().isEmpty()
                ? "none yet"
                : host.plugins().stream().map(plugin -> Names.of(plugin.uri())).collect(Collectors.joining(", "));
    }
}
