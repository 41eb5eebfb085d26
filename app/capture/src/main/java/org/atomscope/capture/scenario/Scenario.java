package org.atomscope.capture.scenario;

import java.util.List;
import org.atomscope.capture.script.HostStep;

/**
 * One way to provoke a plugin. It stays within what a host may do, so that whatever goes wrong is the plugin's fault. To
 * add one, implement this and put it on {@link Scenarios#ALL}.
 */
public interface Scenario {
    /** What {@code --scenario} takes, and what a finding names. */
    String name();

    /** False if the script could show nothing new of this plugin. */
    default boolean applies(TestSetup setup) {
        return true;
    }

    void write(ScriptWriter script);

    default List<HostStep> steps(TestSetup setup) {
        ScriptWriter writer = new ScriptWriter(setup);
        write(writer);
        return writer.finish();
    }
}
