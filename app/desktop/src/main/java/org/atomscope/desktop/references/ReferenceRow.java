package org.atomscope.desktop.references;

import org.atomscope.model.finding.Severity;
import org.atomscope.model.ledger.Reference;
import org.jspecify.annotations.Nullable;

/**
 * A line of the References table.
 *
 * @param key stays the same while the cursor moves, so that the selection can
 * @param reference whose history the line stands for, as of the cursor; for a heading, the first below it
 * @param severity of the worst that happens to it, also after the cursor; null if nothing does
 */
record ReferenceRow(
        Kind kind,
        String key,
        Reference reference,
        String name,
        String state,
        String holder,
        String age,
        String size,
        @Nullable Severity severity) {
    /** What a line stands for. */
    enum Kind {
        LEAKS,
        BLOB,
        REFERENCE
    }
}
