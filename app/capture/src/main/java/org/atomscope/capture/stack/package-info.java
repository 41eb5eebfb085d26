/** Gives names to the raw call stacks that the tap writes, outside the host. */
@NullMarked
package org.atomscope.capture.stack;

import org.jspecify.annotations.NullMarked;
