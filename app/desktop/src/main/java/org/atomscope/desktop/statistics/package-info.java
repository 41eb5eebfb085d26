/** Totals by port and by type. */
@NullMarked
package org.atomscope.desktop.statistics;

import org.jspecify.annotations.NullMarked;
