/** What the host and its plugins print and log. */
@NullMarked
package org.atomscope.desktop.console;

import org.jspecify.annotations.NullMarked;
