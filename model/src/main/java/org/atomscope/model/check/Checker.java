package org.atomscope.model.check;

import java.util.List;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Catalog;

/** Runs every rule over a capture. */
public final class Checker implements CaptureListener {
    private final Findings findings = new Findings();

    public Checker(Catalog catalog) {}

    /** Every rule there is. */
    public static List<Rule> rules() {
        return List.of();
    }

    /** What has been found so far. Other threads may read it. */
    public Findings findings() {
        return findings;
    }
}
