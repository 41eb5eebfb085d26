/** The live tree: each plugin with its values, what it holds and its ports, as of the cursor. */
@NullMarked
package org.atomscope.desktop.live;

import org.jspecify.annotations.NullMarked;
