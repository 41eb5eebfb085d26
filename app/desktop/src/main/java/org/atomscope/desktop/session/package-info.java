/** What all panes share: an open capture with its cursor, and the window that holds it. */
@NullMarked
package org.atomscope.desktop.session;

import org.jspecify.annotations.NullMarked;
