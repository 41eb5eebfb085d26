package org.atomscope.model.ledger;

import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.InstanceEntry;

/** The rules {@code reference-leaked} and {@code heap-leaked}, for blocks that a scan found nothing to reach. */
final class HeapLeaks {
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

    /** Reports a reference, and returns the finding that it counts in. */
    FindingTotals.Total reference(HeapEntry fact, History history) {
        if (ruleFor(fact, history).equals(OwnershipRules.HEAP_LEAKED)) {
            return blocks(fact, history.firstRecord);
        }
        FindingTotals.Total total =
                table.totals().of(OwnershipRules.LEAKED, fact.block().owner(), history.site.name);
        if (!total.addRepeat(history, history.firstRecord, fact.block().bytes(), isUnsure(fact))) {
            String lastCall = sites.describe(history.lastStack);
            String message = describe(fact, history.cause) + " crossed in a message and was never freed."
                    + (lastCall.isEmpty() || lastCall.equals(history.site.name)
                            ? ""
                            : " It was last sent at " + lastCall + ".")
                    + parts(fact);
            total.add(finding(OwnershipRules.LEAKED, fact, history.firstRecord, message));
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
        String fate = fact.has(HeapEntry.AFTER_UNLOAD)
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
        Finding found = new Finding(rule, blame, block.owner(), place(block), record, message + doubt)
                .withCount(Integer.toUnsignedLong(fact.count()))
                .withBytes(block.bytes())
                .withStack(block.madeStack());
        return doubt.isEmpty() ? found : found.asUnsure();
    }

    private String place(HeapEntry.Block block) {
        return sites.place(block.madeStack(), block.call());
    }

    /** A scan needs no earlier record, so a gap leaves no doubt. */
    private String doubt(HeapEntry fact) {
        if ((table.catalog().instance(fact.block().owner()).definition().traits() & InstanceEntry.LATE) != 0) {
            return " Unsure: a block made before the recording began may hold it.";
        }
        return fact.has(HeapEntry.UNSURE)
                ? " Unsure: a running thread, or memory that was not scanned, may hold it."
                : "";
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
