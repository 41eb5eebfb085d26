/** Keeps slow work off the JavaFX thread. */
@NullMarked
package org.atomscope.desktop.work;

import org.jspecify.annotations.NullMarked;
