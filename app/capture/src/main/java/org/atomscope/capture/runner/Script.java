package org.atomscope.capture.runner;

import java.io.IOException;

/** What a {@link Runner} has the runner do. */
public interface Script {
    /** Makes the instances. */
    void begin(Host host) throws IOException;

    /** Runs the next cycle of each instance. Returns false, having run none, when no cycle is left. */
    boolean cycle(Host host) throws IOException;

    /** How many cycles there are, as far as that is known beforehand; -1 for no end. */
    long cycles();

    /** How long to make each cycle last; 0 for as fast as possible. */
    default long nanosPerCycle() {
        return 0;
    }
}
