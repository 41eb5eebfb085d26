package org.atomscope.capture.scenario;

import java.util.List;
import java.util.stream.Collectors;
import org.atomscope.model.InputException;

/** The list of scenarios. */
public final class Scenarios {
    /** Those that {@code test} runs unless it is told otherwise. A finding is reported under the first that shows it. */
    public static final List<Scenario> ALL = List.of(
            new BasicScenario(),
            new ReplaceScenario(),
            new MessagesScenario(),
            new ControlsScenario(),
            new AudioScenario(),
            new SizesScenario(),
            new TightScenario(),
            new BareScenario(),
            new StateScenario(),
            new InstancesScenario());

    private Scenarios() {}

    /** Those that have something to try on this plugin. */
    public static List<Scenario> applyingTo(TestSetup setup) {
        return ALL.stream().filter(scenario -> scenario.applies(setup)).toList();
    }

    /** Throws an {@link InputException} that lists the names, if this is none of them. */
    public static Scenario named(String name) {
        return ALL.stream()
                .filter(scenario -> scenario.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no scenario " + name + "; choose among "
                        + ALL.stream().map(Scenario::name).collect(Collectors.joining(", ")) + ", random and none"));
    }

    /** A mixture of all of them, which is the same for the same seed. */
    public static Scenario random(long seed) {
        return new RandomScenario(seed);
    }
}
