package org.atomscope.desktop.record;

import java.io.IOException;
import java.util.List;
import org.atomscope.capture.runner.Runner;
import org.atomscope.desktop.session.Producer;

/** Plugins at work in the runner. It plays while it is awaited. */
record PluginRun(String name, Runner runner) implements Producer {
    @Override
    public String activity() {
        return "Running " + name;
    }

    @Override
    public List<String> await() throws IOException {
        try (runner) {
            runner.play();
            return runner.finish().notes();
        }
    }

    @Override
    public void stop() {
        runner.stop();
    }
}
