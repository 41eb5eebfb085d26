package org.atomscope.model.ledger;

import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.WorkEntry;

/** Knows which heap references lie in a worker message that the host has accepted and not yet delivered. */
final class WorkerQueues {
    private static final int MAX_REFUSED = 8192;

    record Message(int instance, long job, boolean response) {}

    private final LruMap<Message, Boolean> refused = new LruMap<>(MAX_REFUSED);

    void accept(WorkEntry work) {
        boolean response = work.step() == WorkEntry.Step.RESPONSE_REFUSED;
        if (response || work.step() == WorkEntry.Step.JOB_REFUSED) {
            refused.put(new Message(work.stamp().instance(), work.job(), response), true);
        }
    }

    void carried(History history, HeapEntry fact) {
        if (!fact.via().isWorker()) {
            return;
        }
        boolean response = fact.via() == HeapEntry.Via.RESPOND || fact.via() == HeapEntry.Via.WORK_RESPONSE;
        Message queued = history.queuedIn;
        if (!fact.via().isDelivery()) {
            history.queuedIn = new Message(fact.stamp().instance(), fact.which(), response);
        } else if (fact.which() == 0 || (queued != null && queued.job == fact.which() && queued.response == response)) {
            history.queuedIn = null;
        }
    }

    boolean holds(History history) {
        return history.queuedIn != null && refused.get(history.queuedIn) == null;
    }
}
