/** Two captures side by side. */
@NullMarked
package org.atomscope.desktop.compare;

import org.jspecify.annotations.NullMarked;
