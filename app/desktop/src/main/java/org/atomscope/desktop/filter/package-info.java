/** The filter bar: checking and completing as the user types, history, and filters made from a row. */
@NullMarked
package org.atomscope.desktop.filter;

import org.jspecify.annotations.NullMarked;
