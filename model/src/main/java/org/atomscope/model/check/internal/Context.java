package org.atomscope.model.check.internal;

import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.ProcessEntry;

/**
 * What all checks of one capture share.
 *
 * @param reporter for a fault in a message, whose sender is to blame; other findings go straight to {@code findings}
 */
public record Context(Catalog catalog, Findings findings, Reporter reporter, CycleLengths cycles) {
    public static Context of(Catalog catalog) {
        Findings findings = new Findings(catalog);
        return new Context(catalog, findings, new Reporter(findings), new CycleLengths());
    }

    /** Whether an instance ran in Atomscope's own host. */
    public static boolean inRunner(Catalog catalog, Instance instance) {
        ProcessEntry process = catalog.process(instance.definition().process());
        return process != null && process.has(ProcessEntry.RUNNER);
    }
}
