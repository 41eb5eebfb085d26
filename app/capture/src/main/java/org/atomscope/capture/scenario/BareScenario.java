package org.atomscope.capture.scenario;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.Step;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;

/** A host with no more than the plugin requires: optional features withheld, and optional ports unconnected. */
final class BareScenario implements Scenario {
    private static final String URID_MAP = "http://lv2plug.in/ns/ext/urid#map";

    /** Listed as features, but they describe the plugin, and a host passes nothing for them. */
    private static final Set<String> PROMISES =
            Set.of(Lv2.CORE + "hardRTCapable", Lv2.CORE + "isLive", Lv2.CORE + "inPlaceBroken");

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
            if (!PROMISES.contains(feature)) {
                use(script, script.usual().withWithheld(Set.of(feature)));
            }
        }
        use(script, script.usual().withFeatures(leastFeatures(plugin)));
    }

    static Set<String> optionalPorts(PluginDescription plugin) {
        return plugin.ports().stream()
                .filter(port -> port.has(Port.OPTIONAL))
                .map(Port::symbol)
                .collect(Collectors.toSet());
    }

    /** Every host has a URID map, and no message can be written without one. */
    static Set<String> leastFeatures(PluginDescription plugin) {
        return Stream.concat(plugin.requiredFeatures().stream(), Stream.of(URID_MAP))
                .collect(Collectors.toSet());
    }

    /** A failure is what most plugins log, so a missing file is tried too. */
    private static void use(ScriptWriter script, Conditions conditions) {
        int instance = script.start(conditions);
        Traffic.everyday(script);
        script.setup().fileProperties().stream()
                .limit(1)
                .forEach(property -> script.load(property, TestFile.MISSING.path()));
        script.send(TestMessages.set(TestMessages.OWN + "key", TestMessages.ATOMS.ofFloat(0.5f)));
        script.settle();
        script.add(new Step.Save(instance, "saved"));
        script.add(new Step.RestoreSaved(instance, "saved"));
    }
}
