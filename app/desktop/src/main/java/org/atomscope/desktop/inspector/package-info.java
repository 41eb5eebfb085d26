/** The inspector: one pane that shows whatever is selected. */
@NullMarked
package org.atomscope.desktop.inspector;

import org.jspecify.annotations.NullMarked;
