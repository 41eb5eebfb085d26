package org.atomscope.capture.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.model.record.PluginDescription;

/** Runs one plugin under the built-in traffic of {@code atomscope test}. */
public final class Exercise {
    private Exercise() {}

    /**
     * Records the whole life of one instance. The sound file that the traffic names is written beside the capture, so
     * that a replay finds it. Fails with one line if the plugin cannot be found or made.
     */
    public static RunResult run(String uri, Hosting hosting, Path output) throws IOException {
        PluginDescription plugin = Host.find(hosting.plugins(), uri);
        Path sound = Files.write(output.toAbsolutePath().resolveSibling("atomscope-tone.wav"), TestMessages.wave());
        Script script = new TestScript(plugin, new TestMessages(sound, sound.resolveSibling("atomscope-missing.wav")));
        try (Runner runner = Runner.start(script, hosting, output, null)) {
            runner.play();
            return runner.finish();
        }
    }
}
