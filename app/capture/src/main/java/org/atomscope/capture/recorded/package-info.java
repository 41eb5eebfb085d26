/** Reads back from a capture what its host did, as the steps of a script. */
@NullMarked
package org.atomscope.capture.recorded;

import org.jspecify.annotations.NullMarked;
