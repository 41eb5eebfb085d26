package org.atomscope.model.check;

import java.util.List;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Dispatcher;
import org.atomscope.model.check.internal.rules.Checks;
import org.atomscope.model.check.internal.rules.OwnershipCheck;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entry;

/** Runs every rule over a capture, those of the ownership ledger too. */
public final class Checker implements CaptureListener {
    private final Dispatcher dispatcher;
    private final Ledger ledger;

    public Checker(Catalog catalog) {
        dispatcher = new Dispatcher(catalog, Checks.ALL, true);
        ledger = dispatcher.check(OwnershipCheck.class).ledger();
    }

    /** Every rule there is. */
    public static List<Rule> rules() {
        Context context = Context.of(new Catalog());
        return Checks.ALL.stream()
                .flatMap(maker -> maker.apply(context).rules().stream())
                .toList();
    }

    /** What has been found so far. Other threads may read it. */
    public Findings findings() {
        return dispatcher.findings();
    }

    /** Who has held which reference. Other threads may read it. */
    public Ledger ledger() {
        return ledger;
    }

    @Override
    public void entry(Entry entry, long record) {
        dispatcher.entry(entry, record);
    }

    @Override
    public boolean wantsRecords() {
        return dispatcher.wantsRecords();
    }

    @Override
    public void record(CaptureRecord record) {
        dispatcher.record(record);
    }

    @Override
    public void end(boolean complete) {
        dispatcher.end(complete);
    }
}
