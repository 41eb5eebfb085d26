/** MIDI 1.0 messages. */
@NullMarked
package org.atomscope.model.midi;

import org.jspecify.annotations.NullMarked;
