/** The window, as a service of the command line. */
@NullMarked
package org.atomscope.desktop;

import org.jspecify.annotations.NullMarked;
