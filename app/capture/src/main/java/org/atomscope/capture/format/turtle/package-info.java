/** Reads and writes Turtle: records, atoms as sratom writes them, and presets. */
@NullMarked
package org.atomscope.capture.format.turtle;

import org.jspecify.annotations.NullMarked;
