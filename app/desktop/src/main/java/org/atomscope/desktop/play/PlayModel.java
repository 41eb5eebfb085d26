package org.atomscope.desktop.play;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.desktop.session.Playable;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Background;
import org.atomscope.model.atom.Atom;
import org.jspecify.annotations.Nullable;

/** Plays the plugin of the current tab, if that can be played. The user's actions reach it in their order. */
final class PlayModel {
    private final Background background;
    private final ObservableValue<@Nullable Session> session;
    private final ObjectProperty<@Nullable Playable> playable = new SimpleObjectProperty<>();
    private final ObjectProperty<Playable.@Nullable Setup> setup = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Target> midiInput = new SimpleObjectProperty<>();
    private final ObjectProperty<List<Playable.Preset>> presets = new SimpleObjectProperty<>(List.of());
    private final Deque<Background.Action> waiting = new ArrayDeque<>();

    /** Something that is done to the plugin, off the UI thread. */
    interface Action {
        void on(Playable plugin) throws IOException;
    }

    PlayModel(Workspace workspace) {
        this.background = workspace.background();
        this.session = workspace.session();
        Widgets.watch(
                this::follow,
                session.flatMap(Session::producer),
                session.flatMap(each -> each.analysis().extent()));
    }

    /** Null while there is no plugin to play. */
    ReadOnlyObjectProperty<Playable.@Nullable Setup> setup() {
        return setup;
    }

    /** Null if the plugin takes no MIDI. */
    ReadOnlyObjectProperty<@Nullable Target> midiInput() {
        return midiInput;
    }

    ReadOnlyObjectProperty<List<Playable.Preset>> presets() {
        return presets;
    }

    /** A velocity of 0 ends the note. */
    void note(int note, int velocity) {
        Target input = midiInput.get();
        if (input != null) {
            Atom midi = velocity == 0
                    ? input.newBuilder().midi(0x80, note, 64)
                    : input.newBuilder().midi(0x90, note, velocity);
            run(plugin -> plugin.send(PlacedEvent.at(input, 0, 0, midi)));
        }
    }

    void change(UnaryOperator<Playable.Setup> change) {
        run(plugin -> plugin.change(change.apply(plugin.setup())));
    }

    void run(Action action) {
        run(action, () -> {});
    }

    /** {@code then} runs on the UI thread, unless the action fails. */
    void run(Action action, Runnable then) {
        Playable plugin = playable.get();
        if (plugin == null) {
            return;
        }
        waiting.add(() -> {
            try {
                action.on(plugin);
                background.onUi(then);
            } finally {
                background.onUi(this::next);
            }
        });
        if (waiting.size() == 1) {
            background.run(waiting.element());
        }
    }

    private void next() {
        waiting.remove();
        if (!waiting.isEmpty()) {
            background.run(waiting.element());
        }
        follow();
    }

    private void follow() {
        Session current = session.getValue();
        Playable plugin = current != null && current.producer().get() instanceof Playable found ? found : null;
        if (!Objects.equals(plugin, playable.get())) {
            playable.set(plugin);
            presets.set(List.of());
            run(each -> {
                List<Playable.Preset> found = each.presets();
                background.onUi(() -> presets.set(each.equals(playable.get()) ? found : presets.get()));
            });
        }
        setup.set(plugin == null ? null : plugin.setup());
        midiInput.set(
                current == null || plugin == null
                        ? null
                        : current.capture().catalog().instances().stream()
                                .flatMap(instance -> Target.inputs(instance).stream())
                                .filter(input ->
                                        input.supports(input.newBuilder().midi(0x90, 60, 100)))
                                .findFirst()
                                .orElse(null));
    }
}
