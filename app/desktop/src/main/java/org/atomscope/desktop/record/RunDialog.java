package org.atomscope.desktop.record;

import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Run;
import org.atomscope.desktop.plugin.PluginChoice;
import org.atomscope.desktop.plugin.PluginChooser;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.FileField;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.kordamp.ikonli.feather.Feather;

/** Asks for a plugin or a chain to run in the runner, and for its input. */
final class RunDialog {
    private final Workspace workspace;
    private final PluginChooser chooser;
    private final FileField input;
    private final ObservableList<PluginChoice> chain = FXCollections.observableArrayList();
    private final CheckBox paced =
            Widgets.named(new CheckBox("Run in real time, until Stop"), "paced", "Run in real time");

    RunDialog(Workspace workspace) {
        this.workspace = workspace;
        this.chooser = new PluginChooser(workspace);
        this.input =
                new FileField(workspace, "run-input", "Input (optional): a MIDI file, JSON Lines, Turtle or a capture");
    }

    void show() {
        Button add = Widgets.button(
                "_Add to Chain", () -> chain.add(chooser.selected().get()));
        add.setMnemonicParsing(true);
        add.setId("add-to-chain");
        add.disableProperty().bind(chooser.selected().isNull());
        Label names = Widgets.label("", "muted");
        names.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> chain.isEmpty()
                                ? "In a chain, each plugin's output feeds the next one's input."
                                : title(chain),
                        chain));
        Node clear = Widgets.shownWhen(
                Bindings.isNotEmpty(chain), Widgets.iconButton(Feather.X, "Clear the chain", chain::clear));
        paced.setSelected(true);
        input.isGiven().addListener((unused, before, given) -> paced.setSelected(!given));
        VBox form = new VBox(chooser, Widgets.row(add, names, clear), input, paced);
        Dialog<ButtonType> dialog = Dialogs.form(
                workspace.window(),
                "Run Plugins",
                form,
                "Run",
                chooser.selected().isNotNull().or(Bindings.isNotEmpty(chain)));
        chooser.onActivate(() -> Dialogs.accept(dialog));
        Dialogs.show(dialog, () -> {
            List<PluginChoice> plugins =
                    chain.isEmpty() ? List.of(chooser.selected().get()) : List.copyOf(chain);
            Plugins known = Plugins.installed();
            for (PluginChoice plugin : plugins) {
                known = plugin.among(known);
            }
            Run run = new Run(plugins.stream().map(PluginChoice::uri).toList())
                    .hosting(Hosting.of(known))
                    .paced(paced.isSelected());
            Recordings.run(workspace, Text.shorten(title(plugins), 60), run, input.path());
        });
    }

    private static String title(List<PluginChoice> plugins) {
        return plugins.stream().map(PluginChoice::title).collect(Collectors.joining(" → "));
    }
}
