/** Shrinking a capture to the inputs that a finding needs. */
@NullMarked
package org.atomscope.desktop.shrink;

import org.jspecify.annotations.NullMarked;
