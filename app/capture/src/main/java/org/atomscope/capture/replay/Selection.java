package org.atomscope.capture.replay;

import java.util.Collection;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.atomscope.capture.recorded.RecordedCall;
import org.atomscope.capture.script.Step;

/**
 * Which parts of a capture are replayed.
 *
 * @param events which events are sent, by record
 * @param calls which changes of controls and calls other than {@code run()} are made, by record
 * @param cycles which cycles are run
 * @param endCycle the first cycle from which on none is
 * @param audio whether audio inputs get what was recorded
 */
record Selection(
        IntPredicate instances,
        LongPredicate events,
        LongPredicate calls,
        LongPredicate cycles,
        long endCycle,
        boolean audio) {
    static final Selection ALL =
            new Selection(instance -> true, record -> true, record -> true, cycle -> true, Long.MAX_VALUE, true);

    Selection withInstances(IntPredicate chosen) {
        return new Selection(chosen, events, calls, cycles, endCycle, audio);
    }

    Selection withEvents(LongPredicate chosen) {
        return new Selection(instances, chosen, calls, cycles, endCycle, audio);
    }

    Selection withRecords(LongPredicate chosen) {
        return new Selection(instances, chosen, chosen, cycles, endCycle, audio);
    }

    Selection withCycles(LongPredicate chosen) {
        return new Selection(instances, events, calls, chosen, endCycle, audio);
    }

    Selection endingAt(long cycle) {
        return new Selection(instances, events, calls, cycles, cycle, audio);
    }

    Selection withoutAudio() {
        return new Selection(instances, events, calls, cycles, endCycle, false);
    }

    /** Adds the step, or what is left of it. */
    void apply(RecordedCall.Input input, boolean runs, Collection<Step> steps) {
        Step step = input.step();
        long record = input.record();
        if (step instanceof Step.SendBuffer whole) {
            int count = whole.events().size();
            if (LongStream.rangeClosed(record - count, record).allMatch(events) && runs) {
                steps.add(step);
            } else {
                for (int i = 0; i < count; i++) {
                    Step send = new Step.Send(
                            whole.instance(), whole.port(), whole.events().get(i));
                    apply(new RecordedCall.Input(send, record - count + i), runs, steps);
                }
            }
        } else if (keeps(step, record, runs)) {
            steps.add(step);
        }
    }

    private boolean keeps(Step step, long record, boolean runs) {
        if (step instanceof Step.Samples || step instanceof Step.Signal) {
            return audio && (runs || step instanceof Step.Signal);
        } else if (step instanceof Step.Send || step instanceof Step.SendBlob || step instanceof Step.Note) {
            return record < 0 || (runs && events.test(record));
        }
        return record < 0 || calls.test(record);
    }
}
