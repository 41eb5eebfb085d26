package org.atomscope.model.ledger;

import java.util.List;
import java.util.stream.Collectors;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;

/** Says, for a finding, which input led to a call. */
final class Occasions {
    private static final int MAX_INPUTS_NAMED = 3;

    private final Causes causes;
    private final RecentMessages messages;
    private final PastInputs past;

    Occasions(ReferenceTable table, RecentMessages messages) {
        this.causes = table.causes();
        this.messages = messages;
        this.past = new PastInputs(table.catalog());
    }

    /** Keeps an input for {@link #inAnswerTo}. That costs a copy. */
    void keep(BufferEntry input, long firstRecord) {
        past.add(input, firstRecord);
    }

    /** For a real-time call that is going on: "in cycle 3, whose input was ...". */
    String ofCycle(Stamp stamp) {
        String cycle = "in cycle " + stamp.cycle() + ", ";
        long cause = stamp.call() == Call.WORK_RESPONSE ? causes.of(stamp) : -1;
        if (cause >= 0) {
            return cycle + "for the job that " + past.name(cause) + " led to";
        }
        List<CaptureRecord> inputs = messages.inputsOf(stamp).stream()
                .filter(input -> input.kind() != RecordKind.BUFFER)
                .toList();
        if (inputs.isEmpty()) {
            return cycle + "which had no input";
        }
        String named =
                inputs.stream().limit(MAX_INPUTS_NAMED).map(PastInputs::name).collect(Collectors.joining("; "));
        int more = inputs.size() - MAX_INPUTS_NAMED;
        return cycle + "whose input was " + named + (more > 0 ? "; and " + more + " more" : "");
    }

    /** For any call that is going on: a sentence with a space before it, or nothing. */
    String sentence(Stamp stamp) {
        if (stamp.call().isAudio()) {
            return " That was " + ofCycle(stamp) + ".";
        }
        long cause = causes.of(stamp);
        return cause < 0 ? "" : " That was for the job that " + past.name(cause) + " led to.";
    }

    /** For an earlier call: ", in answer to" and the message, or nothing. */
    String inAnswerTo(int instance, Call call, long cycle, int job) {
        long cause = causes.of(instance, call, cycle, job);
        cause = cause < 0 && call == Call.RUN ? past.causeIn(instance, cycle) : cause;
        return cause < 0 ? "" : ", in answer to " + past.name(cause);
    }
}
