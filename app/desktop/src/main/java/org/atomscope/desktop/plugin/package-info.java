/** Choosing a plugin, and the build of it that a capture is replayed with. */
@NullMarked
package org.atomscope.desktop.plugin;

import org.jspecify.annotations.NullMarked;
