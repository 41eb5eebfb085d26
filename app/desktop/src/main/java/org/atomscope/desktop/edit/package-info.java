/** Editing atoms and events. */
@NullMarked
package org.atomscope.desktop.edit;

import org.jspecify.annotations.NullMarked;
