/** One-line texts for people. All are safe to print on a terminal. */
@NullMarked
package org.atomscope.model.summary;

import org.jspecify.annotations.NullMarked;
