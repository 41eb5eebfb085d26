package org.atomscope.model.check.internal;

import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;

/** Tells the findings which records came just before a crash: those of the instance's last two cycles. */
final class CrashWindows {
    /** The last two cycles of an instance that had an entry, and the first record of each. */
    private static final class LastCycles {
        private long cycle = Long.MIN_VALUE;
        private long record;
        private long earlierCycle = Long.MIN_VALUE;
        private long earlierRecord;
    }

    private final PerPort<LastCycles> instances = new PerPort<>(LastCycles::new);
    private final Findings findings;

    CrashWindows(Findings findings) {
        this.findings = findings;
    }

    void watch(Watch watch) {
        watch.entries(Entry.class, this::follow);
        watch.entries(FaultEntry.class, (fault, record) -> {
            LastCycles last = instances.get(fault.stamp().instance(), 0);
            findings.noteCrash(
                    fault.stamp().instance(),
                    last.earlierCycle == last.cycle - 1 ? last.earlierRecord : last.record,
                    record);
        });
    }

    private void follow(Entry entry, long record) {
        if (entry instanceof CyclesEntry) {
            return;
        }
        LastCycles last = instances.get(entry.stamp().instance(), 0);
        if (entry.stamp().cycle() > last.cycle) {
            last.earlierCycle = last.cycle;
            last.earlierRecord = last.record;
            last.cycle = entry.stamp().cycle();
            // A quiet entry has the number of the record before it, which belongs to an earlier cycle.
            last.record = entry.stamp().isQuiet() ? record + 1 : record;
        }
    }
}
