/** Picks the port for a message, and packs events into a port's buffer. */
@NullMarked
package org.atomscope.capture.port;

import org.jspecify.annotations.NullMarked;
