/** The benchmark of the window. It needs a display, and is meant for a heap of 256 MB. */
@NullMarked
package org.atomscope.bench.window;

import org.jspecify.annotations.NullMarked;
