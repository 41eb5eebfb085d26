/** Builds atoms from the plain values that JSON and Turtle describe. */
@NullMarked
package org.atomscope.capture.format.forge;

import org.jspecify.annotations.NullMarked;
