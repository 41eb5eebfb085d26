/** The Findings pane, and the warning above the list. */
@NullMarked
package org.atomscope.desktop.findings;

import org.jspecify.annotations.NullMarked;
