/** Reads the logs that hosts and MIDI monitors print. */
@NullMarked
package org.atomscope.capture.format.log;

import org.jspecify.annotations.NullMarked;
