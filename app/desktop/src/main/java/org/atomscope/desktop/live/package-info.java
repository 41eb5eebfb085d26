/** Live objects: the folded state of each plugin, as of the cursor. */
@NullMarked
package org.atomscope.desktop.live;

import org.jspecify.annotations.NullMarked;
