/** The list of records. It holds only the rows that fit on the screen. */
@NullMarked
package org.atomscope.desktop.list;

import org.jspecify.annotations.NullMarked;
