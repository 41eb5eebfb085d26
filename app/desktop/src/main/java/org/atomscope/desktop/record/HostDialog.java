package org.atomscope.desktop.record;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.atomscope.capture.Failures;
import org.atomscope.capture.NativeFiles;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;

/** Asks for the command that starts a host. */
final class HostDialog {
    private static final String HISTORY = "commands";

    private HostDialog() {}

    static void record(Workspace workspace) {
        CheckBox heap = new CheckBox("Follow heap blocks, to find leaks and allocation on the audio thread");
        heap.setSelected(true);
        ask(
                workspace,
                "Record a Host",
                "Record",
                "It is recorded until it ends or you press Stop, which interrupts it.",
                heap,
                host -> Recordings.record(workspace, host, heap.isSelected()));
    }

    static void launch(Workspace workspace) {
        ask(
                workspace,
                "Launch a Host",
                "Launch",
                "It runs on its own, with the tap asleep. Attach to it and let go whenever you like.",
                new Region(),
                host -> workspace
                        .background()
                        .start(
                                "Launching",
                                job -> launch(host),
                                process -> workspace.notice("Launched as process " + process.pid()
                                        + ". Record > Attach to a Host records it.")));
    }

    private static Process launch(ProcessBuilder host) throws IOException, InterruptedException {
        String program = host.command().get(0);
        host.command()
                .addAll(
                        0,
                        List.of(
                                NativeFiles.find()
                                        .tap()
                                        .resolveSibling("atomscope-launch")
                                        .toString(),
                                "--"));
        Process process = host.redirectOutput(ProcessBuilder.Redirect.INHERIT)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (process.waitFor(1, TimeUnit.SECONDS) && process.exitValue() != 0) {
            throw new IOException("cannot launch " + program + ": it is missing, or ended at once with status "
                    + process.exitValue());
        }
        return process;
    }

    private static void ask(
            Workspace workspace, String title, String verb, String remark, Node option, Consumer<ProcessBuilder> then) {
        List<String> history = workspace.settings().list(HISTORY);
        ComboBox<String> command = Widgets.named(
                new ComboBox<>(FXCollections.observableArrayList(history)), "command", "The host's command");
        command.setEditable(true);
        command.setMaxWidth(Double.MAX_VALUE);
        command.getStyleClass().add("takes-focus");
        command.setValue(history.isEmpty() ? "" : history.get(0));
        VBox form = new VBox(
                Widgets.paragraph("The command that starts any LV2 host, as you would type it in a terminal:"),
                command,
                Widgets.paragraph("For instance ardour, or jalv.gtk3 http://lv2plug.in/plugins/eg-sampler", "muted"),
                Widgets.paragraph(remark, "muted"),
                option);
        form.setPrefWidth(620);
        StringProperty typed = command.getEditor().textProperty();
        Dialog<ButtonType> dialog = Dialogs.form(
                workspace.window(),
                title,
                form,
                verb,
                typed.map(text -> !text.isBlank()).orElse(false));
        command.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && !command.isShowing()) {
                event.consume();
                Dialogs.accept(dialog);
            }
        });
        Dialogs.show(dialog, () -> {
            workspace.settings().remember(HISTORY, typed.get().strip(), 12);
            try {
                then.accept(ShellWords.command(typed.get()));
            } catch (IOException e) {
                workspace.error(Failures.sentence(e));
            }
        });
    }
}
