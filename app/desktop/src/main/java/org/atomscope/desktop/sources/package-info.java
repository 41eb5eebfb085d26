/** The tree of hosts, plugins and channels. Choosing one narrows the list to it. */
@NullMarked
package org.atomscope.desktop.sources;

import org.jspecify.annotations.NullMarked;
