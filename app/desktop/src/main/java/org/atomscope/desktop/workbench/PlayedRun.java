package org.atomscope.desktop.workbench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.workbench.LiveRun;
import org.atomscope.desktop.session.Playable;
import org.jspecify.annotations.Nullable;

/** One run of the workbench, as its session sees it. */
record PlayedRun(Workbench workbench, UserSteps steps, LiveRun run, Path output) implements Playable {
    @Override
    public String activity() {
        return "Playing " + workbench.name();
    }

    /** A crash is a finding, which says more than the runner's note. */
    @Override
    public List<String> await() throws IOException, InterruptedException {
        RunResult result = run.await();
        return result.crashed() || result.hung() ? List.of() : result.notes();
    }

    @Override
    public void stop() {
        run.stop();
    }

    @Override
    public void send(PlacedEvent event) {
        steps.send(event);
    }

    @Override
    public void setProperty(PlacedEvent message) {
        steps.setProperty(message);
    }

    @Override
    public void setControl(String symbol, float value) {
        steps.setControl(symbol, value);
    }

    @Override
    public void playFile(@Nullable Path file) throws IOException {
        steps.playFile(file);
    }

    @Override
    public Setup setup() {
        return steps.setup();
    }

    @Override
    public void change(Setup setup) {
        Conditions now = run.script().conditions();
        Conditions wanted = now.withRate(setup.rate()).withBlocks(setup.block(), setup.block());
        steps.change(setup);
        if (wanted.rate() != now.rate() || wanted.maxBlock() != now.maxBlock()) {
            workbench.restartWith(wanted);
        }
    }

    @Override
    public List<Preset> presets() throws IOException {
        return run.build().plugins().presets(run.build().build().uri()).stream()
                .map(each -> new Preset(each.uri(), each.label()))
                .toList();
    }

    @Override
    public void load(Preset preset) {
        steps.loadPreset(preset.uri());
    }

    @Override
    public void saveState() {
        steps.saveState();
    }

    @Override
    public void restoreState() throws IOException {
        steps.restoreState();
    }
}
