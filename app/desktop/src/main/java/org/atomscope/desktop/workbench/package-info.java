/** The workbench: one plugin that is played from the window, and started again whenever it is built. */
@NullMarked
package org.atomscope.desktop.workbench;

import org.jspecify.annotations.NullMarked;
