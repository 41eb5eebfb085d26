/** The rules about traffic, and the checker that runs them and the ownership ledger. */
@NullMarked
package org.atomscope.model.check;

import org.jspecify.annotations.NullMarked;
