package org.atomscope.capture.replay;

import java.util.Collection;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.atomscope.capture.recorded.RecordedCall;
import org.atomscope.capture.script.HostStep;

/**
 * Which parts of a capture are replayed.
 *
 * @param events which events are sent, by record
 * @param calls which changes of controls and calls other than {@code run()} are made, by record
 * @param cycles which cycles are run
 * @param endCycle the first cycle from which on none is
 * @param audio whether audio inputs get what was recorded
 */
record KeptParts(
        IntPredicate instances,
        LongPredicate events,
        LongPredicate calls,
        LongPredicate cycles,
        long endCycle,
        boolean audio) {
    static final KeptParts ALL =
            new KeptParts(instance -> true, record -> true, record -> true, cycle -> true, Long.MAX_VALUE, true);

    KeptParts withInstances(IntPredicate chosen) {
        return new KeptParts(chosen, events, calls, cycles, endCycle, audio);
    }

    KeptParts withEvents(LongPredicate chosen) {
        return new KeptParts(instances, chosen, calls, cycles, endCycle, audio);
    }

    KeptParts withRecords(LongPredicate chosen) {
        return new KeptParts(instances, chosen, chosen, cycles, endCycle, audio);
    }

    KeptParts withCycles(LongPredicate chosen) {
        return new KeptParts(instances, events, calls, chosen, endCycle, audio);
    }

    KeptParts endingAt(long cycle) {
        return new KeptParts(instances, events, calls, cycles, cycle, audio);
    }

    KeptParts withoutAudio() {
        return new KeptParts(instances, events, calls, cycles, endCycle, false);
    }

    /** Adds the step, or what is left of it. */
    void apply(RecordedCall.Input input, boolean runs, Collection<HostStep> steps) {
        HostStep step = input.step();
        long record = input.record();
        if (step instanceof HostStep.SendBuffer whole) {
            int count = whole.events().size();
            if (LongStream.rangeClosed(record - count, record).allMatch(events) && runs) {
                steps.add(step);
            } else {
                for (int i = 0; i < count; i++) {
                    HostStep send = new HostStep.Send(
                            whole.instance(), whole.port(), whole.events().get(i));
                    apply(new RecordedCall.Input(send, record - count + i), runs, steps);
                }
            }
        } else if (keeps(step, record, runs)) {
            steps.add(step);
        }
    }

    private boolean keeps(HostStep step, long record, boolean runs) {
        if (step instanceof HostStep.Samples || step instanceof HostStep.Signal) {
            return audio && (runs || step instanceof HostStep.Signal);
        } else if (step instanceof HostStep.Send
                || step instanceof HostStep.SendBlob
                || step instanceof HostStep.Note) {
            return record < 0 || (runs && events.test(record));
        }
        return record < 0 || calls.test(record);
    }
}
