/** Who holds which reference at each record, and the verdicts on ownership. Start at {@link Ledger}. */
@NullMarked
package org.atomscope.model.ledger;

import org.jspecify.annotations.NullMarked;
