package org.atomscope.desktop.record;

import java.io.IOException;
import java.util.List;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.runner.Runner;
import org.atomscope.desktop.session.Producer;

/** Plugins at work in the runner. It plays while it is awaited. */
public record PluginRun(String name, Runner runner, boolean sample) implements Producer {
    @Override
    public String activity() {
        return "Running " + name;
    }

    @Override
    public List<String> await() throws IOException {
        try (runner) {
            runner.play();
            // How a sample is wired is not the user's doing.
            return notes(runner.finish()).stream()
                    .filter(note -> !(sample && note.startsWith("nothing is wired")))
                    .toList();
        }
    }

    @Override
    public void stop() {
        runner.stop();
    }

    /** What the user should see of a run's notes. A crash or a hang is a finding, and needs no second bar. */
    public static List<String> notes(RunResult result) {
        return result.notes().stream()
                .filter(note -> !note.startsWith("a plugin crashed") && !note.startsWith("a plugin did not answer"))
                .toList();
    }
}
