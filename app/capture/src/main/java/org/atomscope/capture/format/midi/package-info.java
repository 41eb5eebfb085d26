/** Reads and writes Standard MIDI Files. */
@NullMarked
package org.atomscope.capture.format.midi;

import org.jspecify.annotations.NullMarked;
