package org.atomscope.capture.script;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One ordered list of what a host does, for any number of instances. It is read once, a step at a time. */
public interface Script {
    /** The next step, or null at the end. The runner then cleans up the instances that are left. */
    @Nullable
    HostStep next() throws IOException;

    /** About how many cycles there are; -1 for no end. */
    long cycles();

    /** How long the present cycle should last; 0 for as fast as possible. */
    default long nanosPerCycle() {
        return 0;
    }

    /** Whether it has {@link HostStep.Samples}, which the capture must then keep. */
    default boolean hasSamples() {
        return false;
    }

    /** Whether it goes on when {@code instantiate()} refuses. If not, the plugin counts as not loaded. */
    default boolean goesOnWithoutInstance() {
        return true;
    }

    /**
     * Is told that a cycle left messages waiting, for want of room in a port. Returns whether the runner is to add cycles
     * until they are through.
     */
    default boolean onBacklog(int instance) {
        return true;
    }

    static Script of(List<HostStep> steps) {
        Iterator<HostStep> rest = steps.iterator();
        long cycles = steps.stream().filter(HostStep.EndCycle.class::isInstance).count();
        boolean samples = steps.stream().anyMatch(HostStep.Samples.class::isInstance);
        return new Script() {
            @Override
            public @Nullable HostStep next() {
                return rest.hasNext() ? rest.next() : null;
            }

            @Override
            public long cycles() {
                return cycles;
            }

            @Override
            public boolean hasSamples() {
                return samples;
            }
        };
    }
}
