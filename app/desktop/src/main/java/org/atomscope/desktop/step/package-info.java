/** Moves the cursor: by steps, to a place, or at the capture's own pace. */
@NullMarked
package org.atomscope.desktop.step;

import org.jspecify.annotations.NullMarked;
