package org.atomscope.capture.scenario;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;

/** Message outputs that are no larger than the plugin asks for, or down to 1 KiB where it does not ask. */
final class TightScenario implements Scenario {
    private static final int[] UNASKED = {4096, 1024};

    @Override
    public String name() {
        return "tight";
    }

    @Override
    public boolean applies(TestSetup setup) {
        return !setup.messagePorts(Direction.OUT).isEmpty();
    }

    @Override
    public void write(ScriptWriter script) {
        Arrays.stream(UNASKED)
                .mapToObj(bytes -> capacities(script.setup(), bytes))
                .distinct()
                .forEach(capacities -> {
                    script.start(script.usual().withCapacities(capacities));
                    TestTraffic.everyday(script);
                    TestTraffic.repeat(script, 50, TestMessages.getAll());
                    // Not notes: a plugin that has to drop a Note Off for lack of room is not at fault.
                    TestTraffic.repeat(script, 200, TestMessages.midi(0xB0, 1, 64));
                    script.send(TestMessages.sysEx(1200));
                    script.rest(ScriptWriter.REST);
                });
    }

    static Map<String, Integer> capacities(TestSetup setup, int unasked) {
        return setup.messagePorts(Direction.OUT).stream()
                .collect(Collectors.toMap(
                        Port::symbol, port -> port.minimumSize() > 0 ? port.minimumSize() : unasked, Math::max));
    }
}
