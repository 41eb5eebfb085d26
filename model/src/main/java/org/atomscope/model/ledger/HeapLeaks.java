package org.atomscope.model.ledger;

import java.util.HashMap;
import java.util.Map;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CallSites;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.InstanceEntry;

/** The rules {@code reference-leaked} and {@code heap-leaked}, for blocks that a scan found nothing to reach. */
final class HeapLeaks {
    private record Key(String rule, int instance, String place) {}

    private final Book book;
    private final Map<Key, Finding> totals = new HashMap<>();

    HeapLeaks(Book book) {
        this.book = book;
    }

    /** Where a block was made, as the place of a finding. */
    String site(HeapEntry.Block block) {
        String site = CallSites.describe(book.catalog().stack(block.madeStack()));
        return site.isEmpty() ? block.call().words() : site;
    }

    /**
     * Reports a reference, and returns the finding. One that outlived cleanup in a global broke no rule about
     * references: if it is lost with its library, it is a leak like any other block.
     */
    Finding reference(HeapEntry fact, Reference reference) {
        if (reference.state() == ReferenceState.STILL_HELD && fact.has(HeapEntry.AFTER_UNLOAD)) {
            return blocks(fact, reference.first().record());
        }
        String message = describe(fact, reference.cause()) + " crossed in a message and was never freed." + parts(fact);
        return report(OwnershipRules.LEAKED, fact, reference.first().record(), message);
    }

    /** Reports a reference that no plugin could have freed, and returns the finding. */
    Finding undelivered(HeapEntry fact, Reference reference) {
        String message = describe(fact, reference.cause())
                + " was still in the host's worker queue at cleanup(), where the plugin cannot free it.";
        return add(new Finding(
                        OwnershipRules.LEAKED,
                        Blame.HOST,
                        fact.block().owner(),
                        "worker",
                        reference.last().record(),
                        message)
                .withSeverity(Severity.NOTE)
                .withBytes(fact.block().bytes())
                .withStack(fact.block().madeStack()));
    }

    /** Reports blocks that were in no message, and returns the finding. */
    Finding blocks(HeapEntry fact, long record) {
        HeapEntry.Block block = fact.block();
        long cause = book.causes().of(block.owner(), block.call(), block.cycle(), block.job());
        String fate = fact.has(HeapEntry.AFTER_UNLOAD)
                ? " was held until the plugin's library was unloaded, and never freed."
                : " outlived cleanup(), and nothing reaches it.";
        return report(OwnershipRules.HEAP_LEAKED, fact, record, describe(fact, cause) + fate + parts(fact));
    }

    /** One of the blocks that {@link #blocks} reported has been freed after all. What hung on it is estimated. */
    void reclaim(HeapEntry.Block block) {
        Finding total = totals.get(new Key(OwnershipRules.HEAP_LEAKED.id(), block.owner(), site(block)));
        if (total != null && total.count() > 0) {
            takeBack(total.withCount(1).withBytes(total.bytes() / total.count()));
        }
    }

    void takeBack(Finding given) {
        Finding total = totals.remove(keyOf(given));
        if (total == null || total.count() <= given.count()) {
            book.findings().retract(given.rule(), given.instance(), given.place());
        } else {
            Finding rest = total.withCount(total.count() - given.count()).withBytes(total.bytes() - given.bytes());
            totals.put(keyOf(given), rest);
            book.findings().replace(rest);
        }
    }

    private Finding report(Rule rule, HeapEntry fact, long record, String message) {
        HeapEntry.Block block = fact.block();
        String doubt = doubt(fact);
        Blame blame = fact.has(HeapEntry.MADE_BY_UI) ? Blame.UI : Blame.PLUGIN;
        Finding found = new Finding(rule, blame, block.owner(), site(block), record, message + doubt)
                .withCount(Integer.toUnsignedLong(fact.count()))
                .withBytes(block.bytes())
                .withStack(block.madeStack());
        return add(doubt.isEmpty() ? found : found.asUnsure());
    }

    private Finding add(Finding finding) {
        book.findings().report(finding);
        totals.merge(
                keyOf(finding),
                finding,
                (before, more) ->
                        before.withCount(before.count() + more.count()).withBytes(before.bytes() + more.bytes()));
        return finding;
    }

    /** A scan needs no earlier record, so a gap leaves no doubt. */
    private String doubt(HeapEntry fact) {
        if ((book.catalog().instance(fact.block().owner()).definition().traits() & InstanceEntry.LATE) != 0) {
            return " Unsure: a block made before the recording began may hold it.";
        }
        return fact.has(HeapEntry.UNSURE)
                ? " Unsure: a running thread, or memory that was not scanned, may hold it."
                : "";
    }

    private String describe(HeapEntry fact, long cause) {
        HeapEntry.Block block = fact.block();
        String site = CallSites.describe(book.catalog().stack(block.madeStack()));
        return "A block made in " + block.call().words() + (site.isEmpty() ? "" : " at " + site)
                + (cause < 0 ? "" : ", in answer to record " + cause + ",");
    }

    private static String parts(HeapEntry fact) {
        long parts = Integer.toUnsignedLong(fact.blocks() - fact.count());
        return parts == 0 ? "" : " It leaks with " + Text.count(parts, "other block") + " that only it points to.";
    }

    private static Key keyOf(Finding finding) {
        return new Key(finding.rule().id(), finding.instance(), finding.place());
    }
}
