package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.List;

/** The ledger's handle on one reference. Only {@link Book} changes it. */
final class Life {
    private static final int MAX_STEPS = 32;
    private static final int MAX_CARRIERS = 8;

    private Reference reference;
    private List<Long> carriers = List.of();

    Life(Reference reference) {
        this.reference = reference;
    }

    Reference reference() {
        return reference;
    }

    ReferenceState state() {
        return reference.state();
    }

    /** The records of its steps, and of the messages that carried it. */
    List<Long> records() {
        List<Long> records = new ArrayList<>(carriers);
        reference.steps().forEach(step -> records.add(step.record()));
        return records;
    }

    /** Returns the record of a step from the middle that had to make room, or -1. */
    long add(Step step) {
        List<Step> steps = new ArrayList<>(reference.steps());
        long dropped = steps.size() == MAX_STEPS ? steps.remove(MAX_STEPS / 2).record() : -1;
        steps.add(step);
        reference = reference.withSteps(steps);
        return dropped;
    }

    /** Returns the record of an earlier message that had to make room, or -1. */
    long addCarrier(long record) {
        carriers = new ArrayList<>(carriers);
        carriers.add(record);
        return carriers.size() > MAX_CARRIERS ? carriers.remove(MAX_CARRIERS / 2) : -1;
    }

    /** Strikes out a verdict that later facts have overturned. */
    void acquit() {
        reference = reference.withSteps(
                reference.steps().stream().map(step -> step.withFault(null)).toList());
    }

    void revise(Referent referent, long cause) {
        Reference old = reference;
        reference = new Reference(old.id(), old.kind(), referent, old.instance(), old.site(), cause, old.steps());
    }
}
