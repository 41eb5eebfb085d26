/** The selected record: its atom as a tree, as bytes and as Turtle. */
@NullMarked
package org.atomscope.desktop.atom;

import org.jspecify.annotations.NullMarked;
