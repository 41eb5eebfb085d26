/** The frame of the window: menus, toolbar, tabs and status bar. */
@NullMarked
package org.atomscope.desktop.shell;

import org.jspecify.annotations.NullMarked;
