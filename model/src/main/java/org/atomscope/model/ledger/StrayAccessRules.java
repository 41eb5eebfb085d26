package org.atomscope.model.ledger;

import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.StrayAccessEntry;
import org.atomscope.model.record.internal.StrayAccessEntry.Moment;

/** The rules for what guards catch: an overflow, or the use of a freed block. */
final class StrayAccessRules {
    private final ReferenceTable table;
    private final Sites sites;
    private final Occasions occasions;

    StrayAccessRules(ReferenceTable table, Occasions occasions) {
        this.table = table;
        this.sites = table.sites();
        this.occasions = occasions;
    }

    static Rule ruleFor(StrayAccessEntry fact) {
        if (!fact.isFreed()) {
            return OwnershipRules.HEAP_OVERFLOW;
        }
        return fact.reference() == 0 ? OwnershipRules.HEAP_USED_AFTER_FREE : OwnershipRules.USED_AFTER_RELEASE;
    }

    void accept(StrayAccessEntry fact, long record) {
        table.findings().report(fact.stopsThread() ? stopped(fact, record) : foundLater(fact, record));
    }

    private Finding stopped(StrayAccessEntry fact, long record) {
        Stamp stamp = fact.stamp();
        String at = sites.at(fact.stack());
        String message = fact.words(table.catalog()) + (at.isEmpty() ? "" : "," + at) + "." + occasions.sentence(stamp);
        if (fact.port() < 0) {
            message += fact.isFreed()
                    ? " The block was freed" + when(fact.freed(), stamp) + ". It was made" + when(fact.made(), stamp)
                    : " The block was made" + when(fact.made(), stamp);
            message += ".";
        }
        String place = sites.place(fact.stack(), stamp.call());
        return new Finding(ruleFor(fact), Blame.PLUGIN, stamp.instance(), place, record, message)
                .withStack(fact.stack())
                .withRelatedStack("Freed", fact.freed().stack())
                .withRelatedStack("Allocated", fact.made().stack());
    }

    /** The line of the write is not known, so the finding points at the line that chose the block's size. */
    private Finding foundLater(StrayAccessEntry fact, long record) {
        Moment made = fact.made();
        String message = fact.words(table.catalog())
                + (fact.port() < 0 ? ", made" + when(made, fact.stamp()) : "")
                + ". The write stayed short of the guard page, and was found "
                + (fact.stack() == 0 ? "afterwards" : "when the block was freed" + sites.at(fact.stack())) + ".";
        String place = fact.port() < 0
                ? sites.place(made.stack(), made.call())
                : table.catalog().instance(made.instance()).portName(fact.port());
        return new Finding(ruleFor(fact), Blame.PLUGIN, made.instance(), place, record, message)
                .withStack(made.stack())
                .withRelatedStack("Freed", fact.stack());
    }

    private String when(Moment moment, Stamp now) {
        if (moment.call() == Call.NONE) {
            return " by the host";
        }
        return " in " + moment.call().words()
                + (moment.instance() == now.instance() ? "" : " of instance " + moment.instance())
                + sites.at(moment.stack())
                + occasions.inAnswerTo(moment.instance(), moment.call(), moment.cycle(), moment.job());
    }
}
