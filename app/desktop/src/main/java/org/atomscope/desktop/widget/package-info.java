/** Small controls and texts that several panes use. */
@NullMarked
package org.atomscope.desktop.widget;

import org.jspecify.annotations.NullMarked;
