/** Plots a vector's elements, or a number over time. */
@NullMarked
package org.atomscope.desktop.plot;

import org.jspecify.annotations.NullMarked;
