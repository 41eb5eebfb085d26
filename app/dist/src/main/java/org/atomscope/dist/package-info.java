/** Gathers the command line and the window into one runnable jar. */
@NullMarked
package org.atomscope.dist;

import org.jspecify.annotations.NullMarked;
