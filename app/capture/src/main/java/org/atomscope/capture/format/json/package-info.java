/** Reads and writes JSON Lines. */
@NullMarked
package org.atomscope.capture.format.json;

import org.jspecify.annotations.NullMarked;
