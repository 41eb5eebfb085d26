/** Reads a whole capture in the background, and keeps what the panes need to know of it. */
@NullMarked
package org.atomscope.desktop.analysis;

import org.jspecify.annotations.NullMarked;
