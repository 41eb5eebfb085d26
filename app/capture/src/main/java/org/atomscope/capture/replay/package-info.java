/** Sends what a capture's plugins were given to plugins in the runner, and shrinks it to what matters. */
@NullMarked
package org.atomscope.capture.replay;

import org.jspecify.annotations.NullMarked;
