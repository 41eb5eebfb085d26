/** The plugin's source: the lines around a stack frame, and the user's editor. */
@NullMarked
package org.atomscope.desktop.source;

import org.jspecify.annotations.NullMarked;
