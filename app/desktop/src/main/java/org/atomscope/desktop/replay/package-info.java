/** Replaying a capture, or its edited version, in the runner. */
@NullMarked
package org.atomscope.desktop.replay;

import org.jspecify.annotations.NullMarked;
