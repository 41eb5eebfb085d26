package org.atomscope.model.ledger;

import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.WorkEntry;

/** Knows which heap references lie in a worker message that the host has accepted and not yet delivered. */
final class WorkerQueues {
    private static final int MAX_MESSAGES = 8192;

    private record Message(int instance, long job, boolean response) {}

    private final Recent<Long, Message> latestByReference = new Recent<>(MAX_MESSAGES);
    private final Recent<Message, Boolean> refused = new Recent<>(MAX_MESSAGES);

    void accept(WorkEntry work) {
        boolean response = work.step() == WorkEntry.Step.RESPONSE_REFUSED;
        if (response || work.step() == WorkEntry.Step.JOB_REFUSED) {
            refused.put(new Message(work.stamp().instance(), work.job(), response), true);
        }
    }

    void carried(long reference, HeapEntry fact) {
        if (!fact.via().isWorker()) {
            return;
        }
        boolean response = fact.via() == HeapEntry.Via.RESPOND || fact.via() == HeapEntry.Via.WORK_RESPONSE;
        Message message = new Message(fact.stamp().instance(), fact.which(), response);
        if (!fact.via().isDelivery()) {
            latestByReference.put(reference, message);
        } else if (fact.which() == 0 || message.equals(latestByReference.get(reference))) {
            latestByReference.remove(reference);
        }
    }

    boolean holds(long reference) {
        Message message = latestByReference.get(reference);
        return message != null && refused.get(message) == null;
    }
}
