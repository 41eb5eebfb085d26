package org.atomscope.desktop.play;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Playable;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The host's side of a workbench: transport, MIDI, preset, state, audio, rate and block size. */
public final class PlayBar extends HBox {
    private static final List<String> SIGNALS = List.of("silence", "noise", "sine", "impulses");
    private static final List<Integer> RATES = List.of(22_050, 44_100, 48_000, 88_200, 96_000, 192_000);
    private static final List<Integer> BLOCKS = List.of(1, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096);
    private static final int MAX_TEMPO = 1000;

    private final Workspace workspace;
    private final PlayModel model;
    private final Button transport =
            Widgets.iconButton(Feather.PLAY, "Start or stop the transport", this::toggleTransport);
    private final TextField tempo = Widgets.named(new TextField(), "tempo", "Tempo in beats per minute");
    private final MenuButton audio = menu("audio", "What the audio inputs get", Feather.ACTIVITY);
    private final MenuButton rate = menu("rate", "Sample rate", null);
    private final MenuButton block = menu("block", "Block size", null);
    private final Piano piano;

    private PlayBar(Workspace workspace, List<Command> checks) {
        this.workspace = workspace;
        this.model = new PlayModel(workspace);
        this.piano = new Piano(model::note);
        Widgets.named(this, "play-bar", "Play the plugin");
        getStyleClass().addAll("pane-bar", "play-bar");
        transport.setId("transport");
        tempo.setMinWidth(52);
        tempo.setPrefWidth(52);
        tempo.setOnAction(event -> setTempo());
        tempo.focusedProperty().addListener((unused, before, now) -> {
            if (!now) {
                setTempo();
            }
        });
        Label unit = Widgets.label("BPM", "muted");
        unit.setMinWidth(USE_PREF_SIZE);
        SIGNALS.forEach(signal -> audio.getItems().add(Widgets.menuItem(signal, () -> setAudio(signal))));
        audio.getItems()
                .add(Widgets.menuItem(
                        "WAVE File…",
                        () -> withFile(
                                "A WAVE file",
                                file -> setAudio(file.toAbsolutePath().toString()))));
        RATES.forEach(hertz -> rate.getItems()
                .add(Widgets.menuItem(
                        rateText(hertz),
                        () -> model.change(now -> new Playable.Setup(
                                hertz, now.block(), now.audio(), now.rolling(), now.beatsPerMinute())))));
        BLOCKS.forEach(frames -> block.getItems()
                .add(Widgets.menuItem(
                        Text.count(frames, "frame"),
                        () -> model.change(now -> new Playable.Setup(
                                now.rate(), frames, now.audio(), now.rolling(), now.beatsPerMinute())))));

        ObservableValue<Boolean> takesMidi = model.midiInput().isNotNull();
        setHgrow(piano, Priority.ALWAYS);
        Region gap = new Region();
        setHgrow(gap, Priority.SOMETIMES);
        getChildren()
                .addAll(
                        transport,
                        tempo,
                        unit,
                        audio,
                        rate,
                        block,
                        state(),
                        Widgets.shownWhen(takesMidi, midiFile()),
                        Widgets.shownWhen(takesMidi, piano),
                        gap);
        for (Command check : checks) {
            ButtonBase button = check.button(true);
            button.setMinWidth(USE_PREF_SIZE);
            getChildren().add(button);
        }
        Widgets.watch(this::show, model.setup());
        Widgets.shownWhen(model.setup().isNotNull(), this);
    }

    /** Returns the bar, which takes no room unless the current tab can be played. The commands get buttons at its end. */
    public static Node install(Workspace workspace, List<Command> checks) {
        PlayBar bar = new PlayBar(workspace, checks);
        workspace.add(new Command(Command.Heading.REPLAY, "Start or Stop the Transport", bar::toggleTransport)
                .shortcut("Shortcut+Shift+Space")
                .enabledWhen(bar.model.setup().isNotNull())
                .startsGroup());
        workspace.add(new Command(Command.Heading.REPLAY, "Play the Keyboard", bar.piano::requestFocus)
                .shortcut("Shortcut+Shift+K")
                .enabledWhen(bar.model.midiInput().isNotNull()));
        return bar;
    }

    private void show() {
        Playable.Setup setup = model.setup().get();
        if (setup != null) {
            transport.setGraphic(Widgets.icon(setup.rolling() ? Feather.SQUARE : Feather.PLAY));
            tempo.setText(Text.number(setup.beatsPerMinute()));
            audio.setText(Names.shorten(Text.printable(new File(setup.audio()).getName()), 14));
            rate.setText(rateText(setup.rate()));
            block.setText(Text.count(setup.block(), "frame"));
        }
    }

    private void toggleTransport() {
        model.change(
                now -> new Playable.Setup(now.rate(), now.block(), now.audio(), !now.rolling(), now.beatsPerMinute()));
    }

    private void setAudio(String signal) {
        model.change(now -> new Playable.Setup(now.rate(), now.block(), signal, now.rolling(), now.beatsPerMinute()));
    }

    private void setTempo() {
        Playable.Setup setup = model.setup().get();
        String text = tempo.getText().strip().replace(',', '.');
        double beats = text.matches("\\d{1,4}(\\.\\d*)?") ? Double.parseDouble(text) : 0;
        if (setup == null) {
            return;
        } else if (beats < 1 || beats > MAX_TEMPO) {
            workspace.notice("A tempo is a number from 1 to " + MAX_TEMPO + ".");
            show();
        } else if (beats != setup.beatsPerMinute()) {
            model.change(now -> new Playable.Setup(now.rate(), now.block(), now.audio(), now.rolling(), beats));
        }
    }

    private Node state() {
        MenuButton button = menu("state", "Presets, and saving and restoring the plugin's state", null);
        button.setText("State");
        Widgets.watch(
                () -> {
                    button.getItems()
                            .setAll(
                                    item("Save State", Playable::saveState, "The state is saved."),
                                    item("Restore Saved State", Playable::restoreState, "The state is restored."),
                                    new SeparatorMenuItem());
                    for (Playable.Preset preset : model.presets().get()) {
                        String name = Text.printable(preset.label().isEmpty() ? preset.uri() : preset.label());
                        button.getItems()
                                .add(item(name, plugin -> plugin.load(preset), "The preset " + name + " is loaded."));
                    }
                    if (model.presets().get().isEmpty()) {
                        MenuItem none = new MenuItem("No presets");
                        none.setDisable(true);
                        button.getItems().add(none);
                    }
                },
                model.presets());
        return button;
    }

    private Node midiFile() {
        MenuButton button = menu("midi-file", "Play a MIDI file", Feather.MUSIC);
        button.getItems()
                .addAll(
                        Widgets.menuItem(
                                "Play a MIDI File…",
                                () -> withFile(
                                        "A MIDI file",
                                        file -> model.run(
                                                plugin -> plugin.playFile(file),
                                                () -> workspace.notice("Playing "
                                                        + Text.printable(String.valueOf(file.getFileName())) + ".")))),
                        item("Stop the File", plugin -> plugin.playFile(null), "The file is stopped."));
        return button;
    }

    private MenuItem item(String text, PlayModel.Action action, String notice) {
        return Widgets.menuItem(text, () -> model.run(action, () -> workspace.notice(notice)));
    }

    private void withFile(String title, Consumer<Path> action) {
        Optional.ofNullable(workspace.chooseFile(title)).ifPresent(action);
    }

    private static MenuButton menu(String id, String name, @Nullable Ikon icon) {
        MenuButton button = Widgets.named(new MenuButton("", icon == null ? null : Widgets.icon(icon)), id, name);
        button.setMnemonicParsing(false);
        button.setTooltip(new Tooltip(name));
        button.setPopupSide(Side.TOP);
        button.setMinWidth(USE_PREF_SIZE);
        button.getStyleClass().add("flat");
        return button;
    }

    private static String rateText(double hertz) {
        return Text.number(hertz / 1000) + " kHz";
    }
}
