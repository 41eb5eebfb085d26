/** Compares capture files. */
@NullMarked
package org.atomscope.capture.diff;

import org.jspecify.annotations.NullMarked;
