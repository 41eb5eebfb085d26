package org.atomscope.model.ledger;

import java.util.List;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.InstanceEntry;

/** The rules {@code reference-leaked} and {@code heap-leaked}, for blocks that a scan found nothing to reach. */
final class HeapLeaks {
    /** Why a scan may be unsure, by the bits of {@link HeapEntry#which}. */
    private static final List<String> DOUBTS = List.of(
            "a thread of the plugin was still running, and may hold it",
            "the scan could not read all the memory that may hold it",
            "the table of blocks was full, and one that is missing there may hold it",
            "the host's allocator replaces operator new, so a C++ object that was not seen may hold it",
            "the scan gave up on a library's globals, which lead to too much memory and may hold it");

    private final ReferenceTable table;
    private final Sites sites;

    HeapLeaks(ReferenceTable table) {
        this.table = table;
        this.sites = table.sites();
    }

    /**
     * A reference that outlived cleanup in a global broke no rule about references. If it is lost with its library, it
     * is a leak like any other block.
     */
    static Rule ruleFor(HeapEntry fact, History history) {
        boolean wasKept = history.state == ReferenceState.STILL_HELD && fact.has(HeapEntry.AFTER_UNLOAD);
        return wasKept ? OwnershipRules.HEAP_LEAKED : OwnershipRules.LEAKED;
    }

    /**
     * Reports a reference, and returns the finding that it counts in.
     *
     * @param mayBeQueued whether the records that would show its last delivery may have been lost
     */
    FindingTotals.Total reference(HeapEntry fact, History history, boolean mayBeQueued) {
        if (ruleFor(fact, history).equals(OwnershipRules.HEAP_LEAKED)) {
            return blocks(fact, history.firstRecord);
        }
        FindingTotals.Total total =
                table.totals().of(OwnershipRules.LEAKED, fact.block().owner(), history.site.name);
        if (!total.addRepeat(history, history.firstRecord, fact.block().bytes(), mayBeQueued || isUnsure(fact))) {
            String lastCall = sites.describe(history.lastStack);
            String message = describe(fact, history.cause) + " was sent in a message and was never freed."
                    + (lastCall.isEmpty() || lastCall.equals(history.site.name)
                            ? ""
                            : " It was last sent at " + lastCall + ".")
                    + parts(fact);
            Finding found = finding(OwnershipRules.LEAKED, fact, history.firstRecord, message);
            total.add(
                    mayBeQueued && !found.unsure()
                            ? found.asUnsure("records were lost, and the host may never have delivered it")
                            : found);
        }
        return total;
    }

    /** Reports a reference that no plugin could have freed, and returns the finding that it counts in. */
    FindingTotals.Total undelivered(HeapEntry fact, History history) {
        String message = describe(fact, history.cause)
                + " was still in the host's worker queue at cleanup(), where the plugin cannot free it.";
        HeapEntry.Block block = fact.block();
        return table.totals()
                .add(new Finding(
                                OwnershipRules.LEAKED, Blame.HOST, block.owner(), "worker", history.lastRecord, message)
                        .withSeverity(Severity.NOTE)
                        .withBytes(block.bytes())
                        .withStack(block.madeStack()));
    }

    /** Reports blocks that were in no message, and returns the finding that they count in. */
    FindingTotals.Total blocks(HeapEntry fact, long record) {
        HeapEntry.Block block = fact.block();
        long cause = table.causes().of(block.owner(), block.call(), block.cycle(), block.job());
        String fate = fact.has(HeapEntry.CACHED)
                ? " was kept by a shared library for the whole process, and lost only when that was unloaded."
                : fact.has(HeapEntry.AFTER_UNLOAD)
                        ? " was held until the plugin's library was unloaded, and never freed."
                        : " outlived cleanup(), and nothing reaches it.";
        return table.totals()
                .add(finding(OwnershipRules.HEAP_LEAKED, fact, record, describe(fact, cause) + fate + parts(fact)));
    }

    /** One of the blocks that {@link #blocks} reported has been freed after all. What hung on it is estimated. */
    void reclaim(HeapEntry.Block block) {
        FindingTotals.Total total = table.totals().of(OwnershipRules.HEAP_LEAKED, block.owner(), place(block));
        if (total.count() > 0) {
            total.takeBack(1, total.bytes() / total.count());
        }
    }

    boolean isUnsure(HeapEntry fact) {
        return !doubt(fact).isEmpty();
    }

    private Finding finding(Rule rule, HeapEntry fact, long record, String message) {
        HeapEntry.Block block = fact.block();
        String doubt = doubt(fact);
        Blame blame = fact.has(HeapEntry.MADE_BY_UI) ? Blame.UI : Blame.PLUGIN;
        Finding found = new Finding(rule, blame, block.owner(), place(block), record, message)
                .withCount(Integer.toUnsignedLong(fact.count()))
                .withBytes(block.bytes())
                .withStack(block.madeStack())
                .withSeverity(fact.has(HeapEntry.CACHED) ? Severity.NOTE : rule.severity());
        return doubt.isEmpty() ? found : found.asUnsure(doubt);
    }

    private String place(HeapEntry.Block block) {
        return sites.place(block.madeStack(), block.call());
    }

    /** A scan needs no earlier record, so a gap leaves no doubt. */
    private String doubt(HeapEntry fact) {
        if (table.catalog().instance(fact.block().owner()).definition().has(InstanceEntry.LATE)) {
            return "a block that was made before the recording began may hold it";
        }
        if (!fact.has(HeapEntry.UNSURE)) {
            return "";
        }
        int reason = Long.numberOfTrailingZeros(fact.which());
        return reason < DOUBTS.size()
                ? DOUBTS.get(reason)
                : "a running thread, or memory that was not scanned, may hold it";
    }

    private String describe(HeapEntry fact, long cause) {
        HeapEntry.Block block = fact.block();
        return "A block made in " + block.call().words() + sites.at(block.madeStack())
                + (cause < 0 ? "" : ", in answer to record " + cause + ",");
    }

    private static String parts(HeapEntry fact) {
        long parts = Integer.toUnsignedLong(fact.blocks() - fact.count());
        return parts == 0 ? "" : " It leaks with " + Text.count(parts, "other block") + " that only it points to.";
    }
}
