/** The page that shows while no capture is open, and the Help menu. */
@NullMarked
package org.atomscope.desktop.start;

import org.jspecify.annotations.NullMarked;
