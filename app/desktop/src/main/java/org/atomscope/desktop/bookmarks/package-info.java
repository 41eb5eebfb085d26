/** Bookmarks with notes, which are remembered for each capture. */
@NullMarked
package org.atomscope.desktop.bookmarks;

import org.jspecify.annotations.NullMarked;
