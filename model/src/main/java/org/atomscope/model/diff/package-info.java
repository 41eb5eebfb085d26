/** Compares atoms, and the port traffic of two captures, by URI and not by number. */
@NullMarked
package org.atomscope.model.diff;

import org.jspecify.annotations.NullMarked;
