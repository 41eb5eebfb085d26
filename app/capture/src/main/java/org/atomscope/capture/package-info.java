/** What the command line and the window share. */
@NullMarked
package org.atomscope.capture;

import org.jspecify.annotations.NullMarked;
