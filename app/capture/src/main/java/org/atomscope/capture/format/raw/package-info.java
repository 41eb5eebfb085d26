/** Reads the bytes of atoms, from a binary file or a hex dump. */
@NullMarked
package org.atomscope.capture.format.raw;

import org.jspecify.annotations.NullMarked;
