package org.atomscope.capture.scenario;

import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;

/**
 * Changes everything, saves, and restores into a new instance under another folder. Then restores an empty state, states
 * that lack one key, and each preset.
 */
final class StateScenario implements Scenario {
    /** The keys of a state are not known before it is saved. Few plugins have more than these beyond their properties. */
    private static final int OTHER_KEYS = 16;

    private static final int MOST_KEYS = 64;

    @Override
    public String name() {
        return "state";
    }

    @Override
    public boolean applies(TestSetup setup) {
        return setup.plugin().has(PluginDescription.STATE) || !setup.presets().isEmpty();
    }

    @Override
    public void write(ScriptWriter script) {
        TestSetup setup = script.setup();
        if (setup.plugin().has(PluginDescription.STATE)) {
            roundTrip(script);
        }
        int instance = script.start(script.usual());
        script.signal(Audio.SINE);
        for (String preset : setup.presets()) {
            script.add(new HostStep.RestorePreset(instance, preset));
            play(script);
        }
        // A preset may hold what no property can set.
        if (setup.plugin().has(PluginDescription.STATE) && !setup.presets().isEmpty()) {
            save(script, instance, "preset");
            int next = script.start(script.usual());
            script.add(new HostStep.RestoreSaved(next, "preset", true, -1));
            save(script, next, "preset restored");
        }
    }

    private static void roundTrip(ScriptWriter script) {
        // What the plugin has with no state at all, and with its default state: an empty state must lead to either.
        save(script, script.start(script.withoutDefaultState()), "new");
        int first = script.start(script.usual());
        save(script, first, "default");
        script.setup().controls().forEach(port -> script.control(port, TestValues.changed(port)));
        TestTraffic.changeProperties(script);
        for (Parameter property :
                script.setup().fileProperties().stream().limit(1).toList()) {
            // A plugin that reads no WAVE files has refused the last one.
            for (Path file : script.setup().ownFiles()) {
                script.load(property, file.toString());
                script.settle();
            }
            script.load(property, TestFile.STEREO.path());
        }
        // Twice, since a value that differs even so is a time or a counter, and cannot be expected to come back.
        save(script, first, "changed");
        save(script, first, "changed");

        int second = script.start(script.usual());
        script.add(new HostStep.RestoreSaved(second, "changed", true, -1));
        save(script, second, "restored");
        play(script);
        script.add(new HostStep.Restore(second, List.of()));
        save(script, second, "emptied");
        play(script);

        int third = script.start(script.usual());
        int keys = Math.min(MOST_KEYS, script.setup().writable().size() + OTHER_KEYS);
        for (int key = 0; key < keys; key++) {
            script.add(new HostStep.RestoreSaved(third, "changed", false, key));
            play(script);
        }
    }

    private static void save(ScriptWriter script, int instance, String name) {
        script.settle();
        TestTraffic.askForProperties(script);
        script.add(new HostStep.Save(instance, name));
    }

    /** Notes end before the next restore, which may change what their keys mean. */
    private static void play(ScriptWriter script) {
        script.settle();
        script.chord();
        script.send(TestMessages.getAll());
        script.rest(1);
        script.releaseNotes();
        script.tick();
    }
}
