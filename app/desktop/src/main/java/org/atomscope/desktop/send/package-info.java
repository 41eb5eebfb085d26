/** Sending an atom into a plugin in a running host. */
@NullMarked
package org.atomscope.desktop.send;

import org.jspecify.annotations.NullMarked;
