/** The ways to make a capture: record a host, run plugins, or attach to a host that is running. */
@NullMarked
package org.atomscope.desktop.record;

import org.jspecify.annotations.NullMarked;
