/** The References pane. */
@NullMarked
package org.atomscope.desktop.references;

import org.jspecify.annotations.NullMarked;
