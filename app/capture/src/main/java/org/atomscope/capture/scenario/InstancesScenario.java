package org.atomscope.capture.scenario;

import org.atomscope.capture.script.HostStep;

/** Two instances at once, of which one is freed midway; and an instance that is deactivated and activated again. */
final class InstancesScenario implements Scenario {
    @Override
    public String name() {
        return "instances";
    }

    @Override
    public void write(ScriptWriter script) {
        int older = script.start(script.usual());
        script.make(script.usual());
        TestTraffic.everyday(script);
        script.cleanUp(older);
        TestTraffic.everyday(script);

        // The newer one goes first this time.
        script.fallSilent();
        int newer = script.make(script.usual());
        script.rest(ScriptWriter.REST);
        script.cleanUp(newer);

        for (int i = 0; i < 2; i++) {
            reactivate(script);
            TestTraffic.everyday(script);
        }

        // As a host's scan does: made and freed, and never activated.
        script.cleanUpAll();
        script.makeAndFree();
    }

    static void reactivate(ScriptWriter script) {
        script.fallSilent();
        script.toEach(HostStep.Deactivate::new);
        script.toEach(HostStep.Activate::new);
    }
}
