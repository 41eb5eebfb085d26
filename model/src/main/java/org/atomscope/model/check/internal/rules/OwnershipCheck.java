package org.atomscope.model.check.internal.rules;

import java.util.List;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.record.Entry;

/** The rules of the ownership ledger. */
public final class OwnershipCheck implements Check {
    private final Ledger ledger;

    OwnershipCheck(Context context) {
        ledger = new Ledger(context.catalog(), context.findings());
    }

    public Ledger ledger() {
        return ledger;
    }

    @Override
    public List<Rule> rules() {
        return Ledger.rules();
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(Entry.class, ledger::entry);
        watch.end(ledger::end);
    }
}
