package org.atomscope.desktop.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.edit.Edits;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.desktop.UiQueue;
import org.atomscope.desktop.edit.PluginRuns;
import org.atomscope.desktop.replay.ReplayModel.State;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayModelTest {
    private final UiQueue ui = new UiQueue();

    @TempDir
    Path folder;

    private Path out;
    private Session replay;

    @AfterEach
    void close() {
        ui.close();
    }

    private ReplayModel start(Path file, ReplayRequest request) throws IOException {
        out = Files.createTempFile(folder, "replay", ".atomscope");
        ReplayModel model = new ReplayModel(
                request.start(ui.open(file), Hosting.of(Plugins.installed()), folder.resolve("scratch"), out),
                ui.background());
        replay = ui.start(out, model);
        return model;
    }

    private void playUntil(ReplayModel model, State state) {
        model.playOrPause();
        ui.await(() -> model.state().get() == state);
    }

    @Test
    void stepsACycleAtATimeThenPausesOnTheFilterAndStops() throws IOException {
        ReplayModel model = start(
                PluginRuns.fifths(folder),
                new ReplayRequest(Edits.NONE, null, 0, null, null, "midi.note == 71", false, true));
        model.step();
        model.step();
        ui.await(() -> model.status().get().equals("Paused after cycle 1."));
        assertThat(PluginRuns.lines(out, Direction.OUT)).containsExactly("1:10 903C64", "1:10 904364");
        playUntil(model, State.PAUSED);
        assertThat(model.status().get()).isEqualTo("The stop condition was met in cycle 3.");
        replay.stop();
        ui.await(() -> replay.producer().get() == null);
        assertThat(model.status().get()).isEqualTo("Stopped after 4 cycles.");
        assertThat(PluginRuns.lines(out, Direction.IN)).hasSize(2);
    }

    @Test
    void replaysASelectionOfTheEditedVersionToAnotherPlugin() throws IOException {
        Path file = PluginRuns.fifths(folder);
        List<CaptureRecord> inputs = PluginRuns.events(file, Direction.IN);
        CaptureRecord second = inputs.get(1);
        Edits edits = Edits.NONE
                .delete(inputs.get(0).number(), 0)
                .insert(
                        second.number(),
                        0,
                        PlacedEvent.of(second, second.atom()).atFrame(4, 0));
        RecordRange range = new RecordRange(second.number(), second.number());
        playUntil(
                start(file, new ReplayRequest(edits, range, 0, "urn:test:hosted:through", null, "", false, false)),
                State.ENDED);
        assertThat(PluginRuns.lines(out, Direction.OUT)).containsExactly("3:10 904064", "4:0 904064");
        assertThat(folder.resolve("scratch")).doesNotExist();
    }

    @Test
    void restoresAPresetFirst() throws IOException {
        Path preset = Files.writeString(folder.resolve("preset.ttl"), """
                @prefix lv2: <http://lv2plug.in/ns/lv2core#> .
                @prefix pset: <http://lv2plug.in/ns/ext/presets#> .
                <urn:test:loud> a pset:Preset ; lv2:appliesTo <urn:test:hosted:through> ;
                    lv2:port [ lv2:symbol "level" ; pset:value 0.75 ] .
                """);
        Path file = PluginRuns.notes(folder, "urn:test:hosted:through", 60);
        playUntil(start(file, new ReplayRequest(Edits.NONE, null, 0, null, preset, "", false, false)), State.ENDED);
        List<Float> levels = new ArrayList<>();
        try (Capture capture = Capture.open(out)) {
            capture.read(new CaptureListener() {
                @Override
                public void entry(Entry entry, long record) {
                    if (entry instanceof ControlEntry control) {
                        levels.add(control.value());
                    }
                }
            });
        }
        assertThat(levels).containsExactly(0.75f);
    }

    @Test
    void saysThatThePluginCrashed() throws IOException {
        Path file = PluginRuns.notes(folder, "urn:test:hosted:fragile", 100, 101);
        ReplayModel model = start(file, new ReplayRequest(Edits.NONE, null, 0, null, null, "", false, false));
        playUntil(model, State.ENDED);
        assertThat(model.status().get()).isEqualTo("The plugin crashed.");
    }
}
