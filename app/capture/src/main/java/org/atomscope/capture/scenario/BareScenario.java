package org.atomscope.capture.scenario;

import java.util.Set;
import java.util.stream.Collectors;
import org.atomscope.capture.runner.Offer;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;

/** A host with no more than the plugin requires: optional features withheld, and optional ports unconnected. */
final class BareScenario implements Scenario {
    /** What some host lacks. Every host has a URID map, and maps paths for a plugin that has state. */
    static final Set<String> UNCOMMON = Offer.USUAL.stream()
            .filter(feature -> !feature.endsWith("urid#map") && !feature.endsWith("state#mapPath"))
            .collect(Collectors.toUnmodifiableSet());

    @Override
    public String name() {
        return "bare";
    }

    @Override
    public void write(ScriptWriter script) {
        PluginDescription plugin = script.setup().plugin();
        Set<String> optionalPorts = optionalPorts(plugin);
        if (!optionalPorts.isEmpty()) {
            use(script, script.usual().withUnconnected(optionalPorts));
        }
        // Each alone first: a plugin that refuses to start without one would hide what it does without the others.
        for (String feature : plugin.optionalFeatures()) {
            if (Offer.USUAL.contains(feature)) {
                use(script, script.usual().withWithheld(Set.of(feature)));
            }
        }
        use(script, script.usual().withWithheld(UNCOMMON));
    }

    static Set<String> optionalPorts(PluginDescription plugin) {
        return plugin.ports().stream()
                .filter(port -> port.has(Port.OPTIONAL))
                .map(Port::symbol)
                .collect(Collectors.toSet());
    }

    /** A failure is what most plugins log, so a missing file is tried too. */
    private static void use(ScriptWriter script, Conditions conditions) {
        int instance = script.start(conditions);
        TestTraffic.everyday(script);
        script.setup().fileProperties().stream()
                .limit(1)
                .forEach(property -> script.load(property, TestFile.MISSING.path()));
        script.send(TestMessages.set(TestMessages.OWN + "key", TestMessages.ATOMS.ofFloat(0.5f)));
        script.settle();
        script.add(new HostStep.Save(instance, "saved"));
        script.add(new HostStep.RestoreSaved(instance, "saved"));
    }
}
