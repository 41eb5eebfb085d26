package org.atomscope.capture.recorded;

import java.util.List;
import org.atomscope.capture.script.HostStep;

/**
 * One call that a host made, or a few that belong together, with what it gave the plugin for it.
 *
 * @param cycle that of a {@code run()}; for another call, the latest one before it
 * @param frames the length of a {@code run()}, which is not among the inputs; -1 for another call
 * @param earliest with {@code latest}, the span of time in which it was made. Idle cycles have no time of their own
 */
public record RecordedCall(List<Input> inputs, long cycle, int frames, long earliest, long latest) {
    /**
     * A step, and where it comes from.
     *
     * @param record the number of its record, or -1 if it has none
     */
    public record Input(HostStep step, long record) {}

    public boolean isRun() {
        return frames >= 0;
    }
}
