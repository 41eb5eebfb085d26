package org.atomscope.model.check.internal;

import java.util.List;
import org.atomscope.model.finding.Rule;

/** One rule, or a few that share their evidence: their ids, their texts, and what they look at. */
public interface Check {
    /** Every rule that this check can raise. */
    List<Rule> rules();

    /** Subscribes to the parts of a capture that the check needs. Called once, when all checks have been made. */
    void watch(Watch watch);

    /**
     * The routine messages that the check does not need to see. The fast path skips only what every check that watches
     * messages ignores, so the default is safe but slow. A check that watches only entries is never asked.
     */
    default Ignored ignored() {
        return Ignored.NOTHING;
    }
}
